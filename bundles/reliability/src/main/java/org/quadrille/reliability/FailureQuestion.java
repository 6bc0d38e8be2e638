package org.quadrille.reliability;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Selection;

/**
 * Will it fail? The study's reliability method finds the probability, and this gives the answer.
 */
@Component(service = Question.class)
@ProviderId(Failure.KEY)
@ServiceProvider(value = Question.class, resolution = Resolution.OPTIONAL)
public final class FailureQuestion implements Question, AdaptiveMethod {
  private static final List<String> METHOD = List.of("method", "reliability");
  private static final Option<Data> ABOVE =
      limits("above", "the limits that are passed from below, by output", "{ stress = 355 }");
  private static final Option<Data> BELOW =
      limits("below", "the limits that are passed from above, by output", "{ margin = 0 }");
  private static final Option<When> WHEN =
      Option.oneOf(
              "when",
              "whether the system fails when any limit is passed, or only when all are",
              When.class)
          .withDefault(When.ANY);
  private static final Option<Double> ALLOWED =
      Option.of(
          "allowed",
          "the largest acceptable probability of failure",
          "a probability between 0 and 1, such as 1e-4",
          Data.EMPTY.with("type", "number").with("exclusiveMinimum", 0).with("exclusiveMaximum", 1),
          value ->
              value instanceof Number number
                  ? Optional.of(number.doubleValue()).filter(p -> p > 0 && p < 1)
                  : Optional.empty());

  private enum When {
    ANY,
    ALL
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        Failure.KEY,
        "how likely the system is to fail; the runs go where they decide that",
        ABOVE,
        BELOW,
        WHEN,
        ALLOWED);
  }

  @Override
  public void check(ExperimentContext context) {
    LimitState.of(context);
  }

  @Override
  public Experiment start(ExperimentContext context) {
    Selection named = context.study().reliability().orElse(Selection.of("auto"));
    ReliabilityMethod method = method(context, named.id());
    Options options = Options.of(method.descriptor(), named.options(), METHOD);
    return FailureExperiment.start(method, context.with(context.study(), options));
  }

  private static ReliabilityMethod method(ExperimentContext context, String id) {
    try {
      return context.setup().providers().get(ReliabilityMethod.class, id);
    } catch (InvalidStudyException unknown) {
      throw new InvalidStudyException(METHOD, unknown.getMessage());
    }
  }

  private static Option<Data> limits(String name, String help, String example) {
    return Option.of(
        name,
        help,
        "a table of numbers, such as " + example,
        Data.EMPTY
            .with("type", "object")
            .with("additionalProperties", Data.EMPTY.with("type", "number")),
        value ->
            value instanceof Map<?, ?> table
                    && table.values().stream().allMatch(Number.class::isInstance)
                ? Optional.of(Data.of(table))
                : Optional.empty());
  }
}
