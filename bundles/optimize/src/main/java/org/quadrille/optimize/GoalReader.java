package org.quadrille.optimize;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.reliability.LimitState;

/** Reads the objective and the constraints. */
record GoalReader(Study study, List<Variable> variables, Responses responses) {
  private static final List<String> STATISTICS =
      Stream.of(Statistic.Kind.values()).map(Option::word).toList();
  private static final List<String> PROBABILITY = List.of(Option.word(Statistic.Kind.PROBABILITY));

  /** What a probability may be held to. */
  private static final double LEAST_ALLOWED = 1e-9;

  Goal objective(Options options) {
    Optional<String> least = options.find(OptimizeQuestion.MINIMIZE);
    if (least.isPresent() == options.find(OptimizeQuestion.MAXIMIZE).isPresent()) {
      throw options.invalid("`[optimize]` needs one of `minimize` and `maximize`");
    }
    Option<String> key = least.isPresent() ? OptimizeQuestion.MINIMIZE : OptimizeQuestion.MAXIMIZE;
    String text = options.get(key).strip();
    return located(
        options,
        key,
        text,
        () -> goal(text, new FormulaText.Inequality(text, least.isPresent() ? "<=" : ">=", "0")));
  }

  List<Goal> constraints(Options options) {
    return options.find(OptimizeQuestion.SUBJECT_TO).orElse(List.of()).stream()
        .map(text -> located(options, OptimizeQuestion.SUBJECT_TO, text, () -> constraint(text)))
        .toList();
  }

  /**
   * The limits of {@code [failure]} as a constraint, which holds anything if nothing is allowed.
   */
  static Goal failure(LimitState state, OptionalDouble allowed) {
    String limits =
        state.limits().stream()
            .map(
                limit ->
                    limit.output()
                        + (limit.side() > 0 ? " > " : " < ")
                        + Digits.exact(limit.value()))
            .collect(Collectors.joining(", "));
    String event =
        state.limits().size() == 1 ? limits : (state.all() ? "and(" : "or(") + limits + ")";
    return Goal.bounding(
        "probability(" + event + ") <= " + Digits.statedProbability(allowed.orElse(1)),
        Statistic.probability(state, false),
        allowed.orElse(Double.NaN));
  }

  private static Goal located(Options options, Option<?> key, String text, Supplier<Goal> reading) {
    try {
      return reading.get();
    } catch (InvalidStudyException wrong) {
      throw options.invalid(
          key,
          "in \""
              + text
              + "\": "
              + String.valueOf(wrong.getMessage())
                  .replaceFirst("^formula `.*?`, character \\d+: ", ""));
    }
  }

  private Goal constraint(String text) {
    FormulaText.Inequality given =
        FormulaText.inequality(text)
            .orElseThrow(
                () ->
                    new InvalidStudyException(
                        "a constraint compares two sides by one `<=` or `>=`, outside all brackets"));
    FormulaText.Inequality sides =
        isFixed(given.left()) && !isFixed(given.right()) ? given.mirrored() : given;
    Optional<FormulaText.Call> alone = FormulaText.whole(sides.left(), PROBABILITY);
    if (alone.isEmpty() || !isFixed(sides.right())) {
      return goal(text, sides);
    }
    double bound = number(sides.right());
    double allowed = sides.sign() > 0 ? bound : 1 - bound;
    require(
        allowed >= LEAST_ALLOWED * 0.999 && allowed < 1,
        "a probability of failure can be held to a number from 1e-9 to below 1");
    return Goal.bounding(text, statistic(alone.get(), sides.sign() < 0), allowed);
  }

  private Goal goal(String text, FormulaText.Inequality sides) {
    Map<String, FormulaText.Call> calls = new LinkedHashMap<>();
    String left = withNames(sides.left(), calls);
    int onLeft = calls.size();
    List<String> texts = List.of(left, withNames(sides.right(), calls));
    List<Statistic> statistics =
        calls.values().stream().map(call -> statistic(call, false)).toList();
    List<Input> constants = study.inputs().stream().filter(this::isConstant).toList();
    List<Input> names =
        Stream.of(
                variables.stream().map(own -> new Input(own.name(), own.frame())),
                constants.stream(),
                Responses.numbers(calls.keySet()))
            .flatMap(part -> part)
            .toList();
    List<UnaryOperator<double[][]>> programs =
        texts.stream().map(side -> Responses.compile(side, names)).toList();
    BinaryOperator<double[][]> both =
        (designs, values) -> {
          double[][] columns =
              Stream.of(
                      Stream.of(designs),
                      constants.stream()
                          .map(own -> Vectors.filled(designs[0].length, valueOf(own))),
                      Stream.of(values))
                  .flatMap(part -> part)
                  .toArray(double[][]::new);
          return programs.stream()
              .map(program -> program.apply(columns)[0])
              .toArray(double[][]::new);
        };
    double[] directions =
        new Goal(text, statistics, both, sides.sign(), Double.NaN, false)
            .directions(
                variables.stream().mapToDouble(own -> own.nearest(own.current())).toArray(),
                statistics.stream()
                    .mapToDouble(own -> own.isProbability() ? Math.log(0.5) : 1)
                    .toArray());
    // A probability that is to be large is known by how small its complement is.
    List<FormulaText.Call> inOrder = List.copyOf(calls.values());
    return new Goal(
        text,
        IntStream.range(0, directions.length)
            .mapToObj(k -> statistic(inOrder.get(k), k < onLeft && directions[k] < 0))
            .toList(),
        both,
        sides.sign(),
        Double.NaN,
        sides.isStrict());
  }

  /** A text in which each statistic has become a name, by which it is then listed. */
  private String withNames(String text, Map<String, FormulaText.Call> calls) {
    StringBuilder named = new StringBuilder();
    int from = 0;
    for (FormulaText.Call call : FormulaText.calls(text, STATISTICS)) {
      String name = text.substring(call.start(), call.end()).replace('`', '\'');
      calls.putIfAbsent(name, call);
      named.append(text, from, call.start()).append('`').append(name).append('`');
      from = call.end();
    }
    for (String name : FormulaText.names(named.append(text, from, text.length()).toString())) {
      require(
          !isRandom(name),
          Wording.quoted(name)
              + " is uncertain, and needs a statistic: write mean("
              + name
              + "), sd("
              + name
              + "), quantile("
              + name
              + ", 0.95) or probability("
              + name
              + " > limit)");
    }
    return named.toString();
  }

  private Statistic statistic(FormulaText.Call call, boolean success) {
    Statistic.Kind kind = Statistic.Kind.valueOf(call.function().toUpperCase(Locale.ROOT));
    String inner = call.arguments().get(0);
    boolean isQuantile = kind == Statistic.Kind.QUANTILE;
    require(
        call.arguments().size() == (isQuantile ? 2 : 1),
        "`"
            + call.function()
            + "` takes "
            + (isQuantile
                ? "an output and a probability, as in quantile(y, 0.95)"
                : "one argument"));
    require(
        FormulaText.calls(inner, STATISTICS).isEmpty(), "a statistic cannot stand inside another");
    for (Variable own : variables) {
      require(
          own.isExact() || !FormulaText.names(inner).contains(own.name()),
          Wording.quoted(own.name())
              + " stands for its chosen mean, which a run does not have; keep it outside the statistic, as in quantile(y, 0.999) <= 2*"
              + own.name()
              + ", or make the formula an output of the model");
    }
    if (kind == Statistic.Kind.PROBABILITY) {
      Optional<FormulaText.Call> joined = FormulaText.whole(inner, List.of("or", "and"));
      List<String> events = joined.map(FormulaText.Call::arguments).orElse(List.of(inner));
      boolean all = joined.filter(own -> own.function().equals("and") != success).isPresent();
      return Statistic.probability(
          new LimitState(events.stream().map(event -> limit(event, success)).toList(), all),
          success);
    }
    double probability = isQuantile ? number(call.arguments().get(1)) : 0.5;
    require(
        probability >= LEAST_ALLOWED && probability <= 1 - LEAST_ALLOWED,
        "a quantile's probability must lie between 0 and 1, such as 0.95");
    return isQuantile
        ? Statistic.of(kind, inner, responses.column(inner), probability)
        : responses.moment(kind, inner);
  }

  private LimitState.Limit limit(String event, boolean negated) {
    FormulaText.Inequality given =
        FormulaText.inequality(event)
            .map(own -> negated ? own.negated() : own)
            .orElseThrow(
                () ->
                    new InvalidStudyException(
                        "`probability` takes an inequality, as in probability(y > 10), or several in or(…) or and(…)"));
    FormulaText.Inequality sides = isFixed(given.left()) ? given.mirrored() : given;
    boolean fixed = isFixed(sides.right());
    String response = fixed ? sides.left() : sides.left() + " - (" + sides.right() + ")";
    double value = fixed ? number(sides.right()) : 0;
    // A run at its limit is safe, so a limit that counts as passed there lies just before it.
    double before = sides.isStrict() ? 0 : Math.max(Math.ulp(value), 1e-100);
    return new LimitState.Limit(
        response, responses.column(response), value + sides.sign() * before, -sides.sign());
  }

  /** Whether a text has the same value in every run and every design. */
  private boolean isFixed(String text) {
    return FormulaText.calls(text, STATISTICS).isEmpty()
        && FormulaText.names(text).stream()
            .allMatch(
                name ->
                    name.equals("pi")
                        || study.inputs().stream()
                            .anyMatch(input -> input.name().equals(name) && isConstant(input)));
  }

  private double number(String text) {
    List<Input> constants = study.inputs().stream().filter(this::isConstant).toList();
    // A program counts its points by its first column.
    List<Input> names = Stream.concat(constants.stream(), Responses.numbers(List.of(""))).toList();
    double value =
        Responses.compile(text, names)
            .apply(Goal.column(names.stream().mapToDouble(GoalReader::valueOf).toArray()))[0][0];
    require(Double.isFinite(value), Wording.quoted(text) + " is no finite number");
    return value;
  }

  private boolean isRandom(String name) {
    return responses.outputs().stream()
            .anyMatch(output -> output.equals(name) || output.startsWith(name + "["))
        || study.inputs().stream()
            .anyMatch(input -> input.name().equals(name) && input.varies() && !isVaried(input));
  }

  private boolean isConstant(Input input) {
    return !input.varies() && !isVaried(input);
  }

  private boolean isVaried(Input input) {
    return variables.stream().anyMatch(variable -> variable.name().equals(input.name()));
  }

  private static double valueOf(Input constant) {
    return ((Distribution.Constant) constant.distribution()).value();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InvalidStudyException(otherwise);
    }
  }
}
