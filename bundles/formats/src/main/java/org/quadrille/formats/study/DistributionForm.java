package org.quadrille.formats.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrille.api.study.Distribution;

/**
 * One way to give a distribution in a study. Reading, its messages and the JSON Schema all come
 * from this list.
 */
record DistributionForm(
    String dist,
    List<String> required,
    List<String> optional,
    Function<Section, Distribution> read) {
  static final List<DistributionForm> ALL =
      List.of(
          ofTwo("uniform", "low", "high", Distribution.Uniform::new),
          ofTwo("loguniform", "low", "high", Distribution.LogUniform::new),
          ofTwo("normal", "mean", "sd", Distribution.Normal::new),
          ofTwo("lognormal", "mean", "sd", Distribution.LogNormal::withMoments),
          ofTwo("lognormal", "mu", "sigma", Distribution.LogNormal::new),
          ofTwo("gumbel", "location", "scale", Distribution.Gumbel::new),
          ofTwo("gumbel", "mean", "sd", Distribution.Gumbel::withMoments),
          of(
              "triangular",
              List.of("low", "mode", "high"),
              table ->
                  new Distribution.Triangular(
                      table.number("low"), table.number("mode"), table.number("high"))),
          new DistributionForm(
              "beta", List.of("alpha", "beta"), List.of("low", "high"), DistributionForm::beta),
          ofTwo("gamma", "shape", "scale", Distribution.Gamma::new),
          ofTwo("weibull", "shape", "scale", Distribution.Weibull::new),
          of(
              "exponential",
              List.of("rate"),
              table -> new Distribution.Exponential(table.number("rate"))),
          of(
              "integer",
              List.of("low", "high"),
              table -> new Distribution.Integers(table.whole("low"), table.whole("high"))),
          new DistributionForm(
              "choice", List.of("values"), List.of("weights"), DistributionForm::choice),
          new DistributionForm(
              Empirical.DIST,
              List.of("values"),
              List.of("weights", "joint"),
              DistributionForm::empirical),
          of("histogram", List.of("edges", "weights"), DistributionForm::histogram),
          of(
              "constant",
              List.of("value"),
              table -> new Distribution.Constant(table.number("value"))));

  List<String> parameters() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }

  boolean isContinuous() {
    return !List.of("integer", "choice", Empirical.DIST, "constant").contains(dist);
  }

  private static DistributionForm of(
      String dist, List<String> required, Function<Section, Distribution> read) {
    return new DistributionForm(dist, required, List.of(), read);
  }

  private static DistributionForm ofTwo(
      String dist, String one, String other, BiFunction<Double, Double, Distribution> make) {
    return of(
        dist, List.of(one, other), table -> make.apply(table.number(one), table.number(other)));
  }

  private static Distribution beta(Section table) {
    boolean stretched = table.has("low") || table.has("high");
    return new Distribution.Beta(
        table.number("alpha"),
        table.number("beta"),
        stretched ? table.number("low") : 0,
        stretched ? table.number("high") : 1);
  }

  static Distribution.Histogram histogram(Section table) {
    List<Double> edges = table.numbers("edges", "[0, 1, 2]");
    List<Double> weights = new ArrayList<>(table.numbers("weights", "[3, 5]"));
    if (weights.size() == edges.size() - 1) {
      weights.add(0, 0.0);
      weights.add(0.0);
    }
    return new Distribution.Histogram(edges, weights);
  }

  private static Distribution empirical(Section table) {
    if (table.has("joint") && !table.get("joint").equals(false)) {
      if (table.has("weights")) {
        throw table.invalid("weights", "joint rows are equally likely, so leave `weights` out");
      }
      return JointValues.of(table.get("joint").toString(), table.numbers("values", "[1, 2, 5]"));
    } else if (choice(table) instanceof Distribution.Choice choice) {
      return table.has("weights")
          ? new Empirical(choice)
          : Empirical.of(choice.values().stream().mapToDouble(value -> value).toArray());
    }
    throw table.wrong("values", "a list of numbers");
  }

  private static Distribution choice(Section table) {
    boolean named =
        table.get("values") instanceof List<?> list
            && !list.isEmpty()
            && list.get(0) instanceof String;
    List<?> values =
        named
            ? table.list("values", String.class, "a list of names, all in quotes")
            : table.numbers("values", "[1, 2, 5]");
    List<Double> weights =
        table.has("weights")
            ? table.numbers("weights", "[0.5, 0.3, 0.2]")
            : Collections.nCopies(values.size(), 1.0);
    return named
        ? Distribution.categories(values.stream().map(String::valueOf).toList(), weights)
        : new Distribution.Choice(table.numbers("values", ""), weights);
  }
}
