package org.quadrille.engine.evaluate;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.Lease;

/** A study's model and its approximations, open and with no run made. */
public final class OpenModels implements AutoCloseable {
  private final Study study;
  private final RunSettings settings;
  private final Lease lease;
  private final Workers workers;
  private final Map<String, ModelRuns> approximations = new LinkedHashMap<>();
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
    return model.orElseThrow(
        () ->
            new InvalidStudyException(
                List.of("model"), "the study has no model; add a [model] table"));
  }

  /** The approximations, by name. */
  public Map<String, ModelRuns> approximations() {
    return approximations;
  }

  /** Each has a store of its own, so that editing it loses no other model's run. */
  static Path folder(Path directory, Approximation approximation) {
    return directory
        .resolve("approximations")
        .resolve(
            URLEncoder.encode(approximation.name(), StandardCharsets.UTF_8)
                .replace(".", "%2E")
                .replace("*", "%2A"));
  }

  @Override
  public void close() {
    try {
      model.ifPresent(ModelRuns::close);
    } finally {
      approximations.values().forEach(ModelRuns::close);
    }
  }
}
