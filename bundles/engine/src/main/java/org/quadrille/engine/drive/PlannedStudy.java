package org.quadrille.engine.drive;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ReopenException;
import org.quadrille.api.model.Runs;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.evaluate.ModelRuns;
import org.quadrille.engine.evaluate.OpenApproximation;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.registry.Lease;

/**
 * A study's plan. It is made anew, once, if its model asks for that by a {@link ReopenException}.
 */
public final class PlannedStudy implements Plan {
  private final Study given;
  private final Function<Study, OpenStudy> opener;
  private OpenStudy open;

  private PlannedStudy(Study given, Function<Study, OpenStudy> opener, OpenStudy open) {
    this.given = given;
    this.opener = opener;
    this.open = open;
  }

  /** Checks a study and settles its points. It needs no model unless it is run. */
  public static PlannedStudy of(Study given, RunSettings settings, Supplier<Lease> leases) {
    Function<Study, OpenStudy> opener =
        study -> Scope.located(study, () -> OpenStudy.of(study, settings, leases.get()));
    return new PlannedStudy(given, opener, opener.apply(given));
  }

  /**
   * A plan whose model may exist only where it will be run: the points need no more than its
   * outputs.
   *
   * @param outputs to assume if the study lists fewer
   */
  public static PlannedStudy ofPoints(
      Study given, List<String> outputs, RunSettings settings, Supplier<Lease> leases) {
    Study study = given.toBuilder().executor(null).withoutApproximations().build();
    OpenStudy open;
    try {
      open = OpenStudy.of(study, settings, leases.get());
    } catch (InvalidStudyException | StudyFailedException e) {
      List<String> names =
          listedOutputs(study).size() > outputs.size() ? listedOutputs(study) : outputs;
      boolean absent =
          !(e instanceof InvalidStudyException wrong)
              || (wrong.key().indexOf("model") == 0 && !wrong.key().contains("formulas"));
      if (names.isEmpty() || !(absent || !outputs.isEmpty())) {
        throw e;
      } else if (outputs.isEmpty()) {
        settings
            .notes()
            .accept("The model cannot run here, which the points do not need: " + e.getMessage());
      }
      UnaryOperator<double[][]> refusing =
          inputs -> {
            throw new StudyFailedException("the model cannot run here: " + e.getMessage(), e);
          };
      open =
          OpenStudy.of(
              study.toBuilder().model(BlockModel.ofBlocks(names, refusing)).build(),
              settings,
              leases.get());
    }
    return new PlannedStudy(study, again -> OpenStudy.of(again, settings, leases.get()), open);
  }

  /** The outputs that a study lists, without opening its model. */
  public static List<String> listedOutputs(Study study) {
    return study.modelType().map(model -> model.options().get("outputs")).orElse(List.of())
                instanceof List<?> names
            && !names.isEmpty()
        ? names.stream().map(String::valueOf).toList()
        : study.model().map(Model::outputs).orElse(List.of());
  }

  @Override
  public Study study() {
    return open.scope().study();
  }

  @Override
  public OutputResult.Methods methods() {
    return open.methods().ids(open.designer().samplerId());
  }

  @Override
  public List<String> outputs() {
    return open.models().outputs();
  }

  @Override
  public long runs() {
    return open.procedure().runs();
  }

  @Override
  public long nodes() {
    return open.designer().nodeCount();
  }

  @Override
  public boolean isAdaptive() {
    return open.procedure() instanceof AdaptiveDesign;
  }

  @Override
  public boolean isCheap() {
    return open.models().find().filter(ModelRuns::isCheap).isPresent();
  }

  @Override
  public boolean storesRuns() {
    return open.models().find().filter(ModelRuns::storesRuns).isPresent();
  }

  @Override
  public List<Warning> warnings() {
    return Stream.concat(
            open.procedure().warnings().stream(), open.ignoredApproximations().stream())
        .toList();
  }

  @Override
  public List<Approximation> approximations() {
    return open.models().approximations().stream().map(OpenApproximation::approximation).toList();
  }

  @Override
  public void points(Consumer<Runs> listener) {
    guarded(
        own -> {
          own.points(listener);
          return own;
        });
  }

  @Override
  public List<Trial> trials() {
    return attempt(OpenStudy::trials);
  }

  @Override
  public Answer run(Consumer<Runs> listener) {
    return attempt(own -> own.resumed().run(listener));
  }

  /** Changes from optimised Sobol' points to the plain ones; false if it has no such points. */
  public boolean usePlainPoints() {
    Optional<OpenStudy> plain = guarded(OpenStudy::plain);
    open = plain.orElse(open);
    return plain.isPresent();
  }

  /** Analyses the runs of a fixed design, which were made elsewhere and stand in its order. */
  public Answer replay(GivenOutputs outputs) {
    return guarded(own -> own.replay(outputs));
  }

  @Override
  public void close() {
    open.close();
  }

  private <T> T guarded(Function<OpenStudy, T> work) {
    return Scope.located(study(), () -> open.scope().lease().guard(() -> work.apply(open)));
  }

  private <T> T attempt(Function<OpenStudy, T> work) {
    try {
      return guarded(work);
    } catch (StudyFailedException failure) {
      if (!(failure.getCause() instanceof ReopenException request)
          || study().modelType().isEmpty()) {
        throw failure;
      }
      Selection type = study().modelType().get();
      StudyBuilder changed = study().toBuilder().model(with(type, request)).withoutApproximations();
      // The model runs first, and approximations of its type give the same outputs.
      for (Approximation each : study().approximations()) {
        Optional<Selection> own =
            each.type().map(old -> old.id().equals(type.id()) ? with(old, request) : old);
        changed.approximation(
            new Approximation(each.name(), each.cost(), own, each.model(), each.executor()));
      }
      open.close();
      // The questions complete the study anew, and so repeat what they noticed in its tables.
      given.questions().forEach(changed::question);
      open = opener.apply(changed.build());
      return guarded(work);
    }
  }

  private static Selection with(Selection type, ReopenException request) {
    Map<String, Object> options = new LinkedHashMap<>(type.options());
    options.putAll(request.options().asMap());
    return new Selection(type.id(), options);
  }
}
