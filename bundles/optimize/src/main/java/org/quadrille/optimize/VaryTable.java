package org.quadrille.optimize;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;

/** Reads one entry of {@code [optimize.vary]}. */
record VaryTable(Input input, Data table) {
  private static final int MOST_VARIABLES = 30;
  private static final String TODAY = "today";
  private static final List<String> KEYS = List.of("low", "high", "values", "scale", TODAY);

  static List<Variable> read(Study study, Data vary) {
    if (vary.asMap().size() > MOST_VARIABLES) {
      throw new InvalidStudyException(
          key(), vary.asMap().size() + " inputs are varied, past the limit of " + MOST_VARIABLES);
    }
    return vary.asMap().keySet().stream()
        .map(name -> new VaryTable(input(study, name), vary.table(name)).variable())
        .toList();
  }

  private static Input input(Study study, String name) {
    return study.inputs().stream()
        .filter(input -> input.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidStudyException(
                    key(name),
                    "there is no input "
                        + Wording.quoted(name)
                        + " to vary"
                        + Wording.suggestion(
                            name, study.inputs().stream().map(Input::name).toList())
                        + "; give today's value in `[inputs]`"));
  }

  private Variable variable() {
    for (String key : table.asMap().keySet()) {
      require(
          KEYS.contains(key),
          "has the unknown key " + Wording.quoted(key) + "; it takes " + Wording.list(KEYS));
    }
    boolean listed = table.has("values");
    require(
        listed ? !table.has("low") && !table.has("high") : table.has("low") && table.has("high"),
        "needs `low` and `high`, or else `values`");
    Distribution stated =
        input.distribution() instanceof Varied varied ? varied.today() : input.distribution();
    require(
        !(stated instanceof Distribution.Custom custom && custom.table().has("joint"))
            && !(stated instanceof Distribution.ZeroInflated),
        "cannot be moved, since it has `joint` or `zeros`; vary a factor of it instead");
    List<Double> values = listed ? values() : List.of();
    double low = listed ? values.get(0) : value(table.asMap().get("low"));
    double high = listed ? values.get(values.size() - 1) : value(table.asMap().get("high"));
    require(low < high, "has empty bounds; `low` must be below `high`");
    Marginal marginal = Marginal.of(stated);
    boolean exact = Varied.isConstant(stated) || listsOptions(stated, values);
    require(
        exact || !marginal.isDiscrete(),
        "has a discrete scatter, which cannot be moved; make it a `constant`, or give it a continuous distribution");

    double current = current(marginal, exact);
    Object scale = table.asMap().getOrDefault("scale", false);
    require(scale instanceof Boolean, "has a `scale` that is neither true nor false");
    boolean scales = scale.equals(true) && !exact;
    require(
        !scales || (low * current > 0 && high * current > 0),
        "cannot be scaled to or through 0; leave out `scale`");
    return new Variable(
        input.name(),
        exact ? new Distribution.Constant(current) : stated,
        current,
        low,
        high,
        values,
        input.categories(),
        scales);
  }

  private double current(Marginal marginal, boolean exact) {
    if (table.has(TODAY)) {
      require(exact, "has scatter, so today's value is its mean in `[inputs]`; leave out `today`");
      return value(table.asMap().get(TODAY));
    }
    return !exact ? mean(marginal) : marginal.isDiscrete() ? likeliest(marginal) : marginal.low();
  }

  /** Whether a discrete distribution only lists what may be chosen, and is no scatter. */
  private boolean listsOptions(Distribution stated, List<Double> values) {
    return !input.categories().isEmpty()
        || ((stated instanceof Distribution.Choice || stated instanceof Distribution.Integers)
            && !values.isEmpty()
            && values.stream().allMatch(Marginal.of(stated)::canGive));
  }

  private List<Double> values() {
    List<Double> values =
        table.asMap().get("values") instanceof List<?> list
            ? list.stream().map(this::value).distinct().sorted().toList()
            : List.of();
    require(values.size() > 1, "needs a list of at least two different `values`");
    return values;
  }

  private double value(@Nullable Object given) {
    List<String> names = input.categories();
    if (!names.isEmpty()) {
      require(
          table.has("values") && given != null && names.contains(given.toString()),
          "takes `values` among its names, " + Wording.list(names));
      return names.indexOf(String.valueOf(given));
    }
    double value = given instanceof Number number ? number.doubleValue() + 0.0 : Double.NaN;
    require(
        Double.isFinite(value),
        "takes finite numbers; for names, make it a `choice` of those names in `[inputs]`");
    return value;
  }

  /** Without the round-off of a mean that was worked back from other parameters. */
  private double mean(Marginal marginal) {
    require(Double.isFinite(marginal.variance()), "has no mean and variance to move");
    return new BigDecimal(marginal.mean(), new MathContext(13)).doubleValue();
  }

  private static double likeliest(Marginal marginal) {
    return IntStream.range(0, 200)
        .mapToDouble(k -> marginal.quantile((k + 0.5) / 200))
        .reduce(
            (best, value) -> marginal.mass(value) > marginal.mass(best) * (1 + 1e-9) ? value : best)
        .orElseThrow();
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InvalidStudyException(
          key(input.name()), "the varied input " + Wording.quoted(input.name()) + " " + otherwise);
    }
  }

  private static List<String> key(String... names) {
    return Stream.concat(Stream.of(OptimizeQuestion.KEY, "vary"), Stream.of(names)).toList();
  }
}
