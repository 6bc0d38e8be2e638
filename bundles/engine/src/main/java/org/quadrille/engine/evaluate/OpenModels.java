package org.quadrille.engine.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.Lease;
import org.quadrille.formats.text.Wording;

/** A study's model and its approximations, open and with no run made. */
public final class OpenModels implements AutoCloseable {
  private final Study study;
  private final RunSettings settings;
  private final Lease lease;
  private final Workers workers;
  private final List<OpenApproximation> approximations = new ArrayList<>();
  private Optional<ModelRuns> model = Optional.empty();

  /** Nothing is open yet. */
  public OpenModels(Study study, RunSettings settings, Lease lease, Workers workers) {
    this.study = study;
    this.settings = settings;
    this.lease = lease;
    this.workers = workers;
  }

  /** Opens the model, anew if it is open, with the further columns that the surrogate needs. */
  public void openModel(List<String> columns) {
    model.ifPresent(ModelRuns::close);
    model = Optional.empty();
    model = ModelRuns.open(study, columns, settings, lease, workers);
    model.ifPresent(open -> OutputNames.check(study, open.model(), columns));
  }

  /** Opens the approximations, once the model is open. */
  public void openApproximations() {
    for (Approximation each : study.approximations()) {
      approximations.add(
          OpenApproximation.of(each, study, model().model(), settings, lease, workers));
    }
  }

  /** The model's outputs; none without a model. */
  public List<String> outputs() {
    return model.map(open -> open.model().outputs()).orElse(List.of());
  }

  /** The model, if the study has one. */
  public Optional<ModelRuns> find() {
    return model;
  }

  /** The model, or a refusal. */
  public ModelRuns model() {
    String message = "the study has no model; add a [model] table";
    return model.orElseThrow(() -> new InvalidStudyException(List.of("model"), message));
  }

  /** The approximations that are open. */
  public List<OpenApproximation> approximations() {
    return approximations;
  }

  /** The warning that a study's approximations are not run, if it has any. */
  public static Optional<Warning> ignored(Study study, String reason) {
    List<String> names = study.approximations().stream().map(Approximation::name).toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    String which =
        names.size() > 1 ? "s " + Wording.list(names) + " are" : " " + Wording.list(names) + " is";
    return Optional.of(
        new Warning(
            "unused-approximation", "the approximation" + which + " ignored, since " + reason));
  }

  @Override
  public void close() {
    try {
      model.ifPresent(ModelRuns::close);
    } finally {
      approximations.forEach(OpenApproximation::close);
    }
  }
}
