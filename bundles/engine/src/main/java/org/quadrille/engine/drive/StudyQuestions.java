package org.quadrille.engine.drive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.answer.Seal;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.registry.Lease;

/** A study's questions, whichever way its runs come in. */
public record StudyQuestions(Scope scope, MethodChoice methods, List<String> outputs)
    implements Seal.Questions {
  /** A study with what its questions add to it. */
  public static Study completed(Study given, Lease lease, Consumer<Warning> warnings) {
    Study study = given;
    for (Map.Entry<String, Data> table : given.questions().entrySet()) {
      List<String> key = List.of(table.getKey());
      Question question = lease.get(Question.class, table.getKey(), key);
      study =
          question.complete(
              study,
              Options.of(question.descriptor(), table.getValue().asMap(), key),
              (file, expected) -> DataTable.read(given.directory(), file, expected, warnings));
    }
    return study;
  }

  /** The questions, once each has accepted the study. */
  public static StudyQuestions checked(Scope scope, MethodChoice methods, List<String> outputs) {
    StudyQuestions questions = new StudyQuestions(scope, methods, outputs);
    for (Chosen<Question> question : methods.questions()) {
      question
          .provider()
          .check(questions.context(question, scope.study().runs(), OptionalInt.empty()));
    }
    return questions;
  }

  /** What the question that chooses runs makes of those that exist already, if there is one. */
  public Conclusion conclude(Supplier<Runs> runs) {
    return methods
        .steeringQuestion()
        .map(question -> resumed(question, runs.get(), 0).conclude())
        .orElse(Conclusion.NONE);
  }

  /**
   * A method's experiment, once it has adopted runs that exist already.
   *
   * @param further how many more it is to ask for
   */
  public Experiment resumed(Chosen<AdaptiveMethod> method, Runs runs, int further) {
    OptionalInt batch = further > 0 ? OptionalInt.of(further) : OptionalInt.empty();
    Experiment experiment = method.provider().start(context(method, further, batch));
    if (!experiment.adopt(runs)) {
      Optional<String> named = scope.study().reliability().map(Selection::id);
      throw new InvalidStudyException(
          named.isPresent() ? List.of("method", "reliability") : List.of(method.id()),
          "`"
              + named.orElse(method.id())
              + "` needs runs of its own choosing, and cannot use those that exist already; leave it out"
              + (named.isPresent() ? " of `[method]`" : ""));
    }
    return experiment;
  }

  @Override
  public boolean wantOutputs() {
    return methods.wantsOutputs();
  }

  @Override
  public List<Section> answer(Answer propagated) {
    return methods.questions().stream()
        .map(own -> own.provider().answer(context(own, 0, OptionalInt.empty()), propagated))
        .flatMap(Optional::stream)
        .toList();
  }

  private ExperimentContext context(Chosen<?> method, long budget, OptionalInt batch) {
    return new StudyContext(
        scope,
        methods,
        new Designer(scope, methods),
        scope.setup(method.setup().options()),
        outputs,
        () -> (double) budget,
        batch,
        Optional.empty());
  }
}
