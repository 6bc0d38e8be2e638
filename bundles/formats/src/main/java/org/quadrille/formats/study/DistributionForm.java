package org.quadrille.formats.study;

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
              law ->
                  new Distribution.Triangular(
                      law.number("low"), law.number("mode"), law.number("high"))),
          new DistributionForm(
              "beta", List.of("alpha", "beta"), List.of("low", "high"), DistributionForm::beta),
          ofTwo("gamma", "shape", "scale", Distribution.Gamma::new),
          ofTwo("weibull", "shape", "scale", Distribution.Weibull::new),
          of(
              "exponential",
              List.of("rate"),
              law -> new Distribution.Exponential(law.number("rate"))),
          of(
              "integer",
              List.of("low", "high"),
              law -> new Distribution.Integers(law.whole("low"), law.whole("high"))),
          new DistributionForm(
              "choice", List.of("values"), List.of("weights"), DistributionForm::choice),
          new DistributionForm(
              Empirical.DIST, List.of("values"), List.of("weights"), DistributionForm::empirical),
          of("constant", List.of("value"), law -> new Distribution.Constant(law.number("value"))));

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
    return of(dist, List.of(one, other), law -> make.apply(law.number(one), law.number(other)));
  }

  private static Distribution beta(Section law) {
    boolean stretched = law.has("low") || law.has("high");
    return new Distribution.Beta(
        law.number("alpha"),
        law.number("beta"),
        stretched ? law.number("low") : 0,
        stretched ? law.number("high") : 1);
  }

  private static Distribution empirical(Section table) {
    if (choice(table) instanceof Distribution.Choice choice) {
      return table.has("weights")
          ? new Empirical(choice)
          : Empirical.of(choice.values().stream().mapToDouble(value -> value).toArray());
    }
    throw table.wrong("values", "a list of numbers");
  }

  private static Distribution choice(Section law) {
    boolean named =
        law.get("values") instanceof List<?> list
            && !list.isEmpty()
            && list.get(0) instanceof String;
    List<?> values =
        named
            ? law.list("values", String.class, "a list of names, all in quotes")
            : law.numbers("values", "[1, 2, 5]");
    List<Double> weights =
        law.has("weights")
            ? law.numbers("weights", "[0.5, 0.3, 0.2]")
            : Collections.nCopies(values.size(), 1.0);
    return named
        ? Distribution.categories(values.stream().map(String::valueOf).toList(), weights)
        : new Distribution.Choice(law.numbers("values", ""), weights);
  }
}
