package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.text.Digits;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;

/** The design's tables and figures. */
record OptimizeFigures(OptimizeSection found, OptimizeWords words) {
  private static final int MOST_PLOTS = 10;
  private static final int MOST_CURVES = 3;
  private static final int STEPS = 8;

  /** A plot reaches this share of a variable's range to each side of the design. */
  private static final double WINDOW = 0.15;

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>(List.of(variables()));
    if (!problem().constraints().isEmpty()) {
      figures.add(constraints());
    }
    List<Goal> curves =
        Stream.concat(
                IntStream.range(0, found.active().size())
                    .filter(found.active()::get)
                    .mapToObj(problem().constraints()::get),
                Stream.concat(problem().failure().stream(), problem().goals().stream())
                    .filter(Goal::hasProbability)
                    .limit(1))
            .filter(Goal::hasProbability)
            .distinct()
            .limit(MOST_CURVES)
            .toList();
    for (int v = 0;
        !curves.isEmpty() && v < Math.min(MOST_PLOTS, problem().variables().size());
        v++) {
      figures.add(against(v, curves));
    }
    cost().ifPresent(figures::add);
    return figures;
  }

  private Figure variables() {
    List<List<String>> rows = new ArrayList<>();
    for (int v = 0; v < problem().variables().size(); v++) {
      String name = problem().variables().get(v).name();
      rows.add(
          List.of(
              words.names().inputWithoutUnit(name),
              words.value(v, found.choice().design()),
              words.value(v, problem().today())));
    }
    return Figure.table(
        "The varied inputs", "The mean of each.", List.of("input", "chosen", "today"), rows);
  }

  private Figure constraints() {
    List<List<String>> rows = new ArrayList<>();
    Assessment assessment = found.choice().assessment();
    for (int c = 0; c < problem().constraints().size(); c++) {
      Goal goal = problem().constraints().get(c);
      rows.add(
          List.of(
              goal.text(),
              OptimizeWords.shown(goal, assessment.value(goal)),
              OptimizeWords.verdict(assessment.verdict(goal)),
              OptimizeWords.shown(goal, found.today().get(1 + c).value())));
    }
    return Figure.table(
        "The constraints",
        "The value of each one's left side. Few runs lie near today's design, and none has checked it.",
        List.of("constraint", "chosen", "verdict", "today"),
        rows);
  }

  private Figure against(int variable, List<Goal> curves) {
    Variable own = problem().variables().get(variable);
    double[] design = found.choice().design();
    double middle = own.share(design[variable]);
    double[] values =
        own.values().isEmpty()
            ? IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> own.at(middle + WINDOW * (2.0 * k / STEPS - 1)))
                .distinct()
                .toArray()
            : own.values().stream()
                .sorted(Comparator.comparingDouble(value -> Math.abs(value - design[variable])))
                .limit(STEPS)
                .mapToDouble(value -> value)
                .sorted()
                .toArray();
    String title = "The probability of failure against " + words.names().brief(own.name());
    String caption =
        "The other variables are as chosen. The band is the doubt of the fit, and widens away from the runs.";
    Figure figure =
        own.isNamed()
            ? Figure.barChart(title, caption, "probability")
            : Figure.plot(title, caption, words.names().briefWithUnit(own.name()), "probability")
                .logarithmic();
    for (Goal goal : curves) {
      double floor = goal.isBound() ? goal.allowed() / 1000 : Estimates.LEAST;
      List<Estimate> points =
          Parallel.map(
              problem().context().setup().workers(),
              values.length,
              k -> probability(goal, variable, values[k], floor));
      if (own.isNamed()) {
        Map<String, Estimate> bars = new LinkedHashMap<>();
        Arrays.stream(values)
            .forEach(value -> bars.put(own.shown(value).toString(), points.get(bars.size())));
        figure = figure.bars(goal.text(), bars);
      } else {
        figure =
            banded(
                figure,
                goal.text(),
                values,
                points.stream()
                    .map(
                        p ->
                            new Estimate(
                                Math.max(floor, p.value()), Math.max(floor, p.low()), p.high()))
                    .toList());
      }
    }
    return (own.isNamed() ? figure : marked(figure, curves, values, design[variable]))
        .inReportOnly();
  }

  /** With the allowed probabilities as lines, and the design on them. */
  private static Figure marked(Figure plot, List<Goal> curves, double[] values, double chosen) {
    double[] allowed =
        curves.stream().filter(Goal::isBound).mapToDouble(Goal::allowed).distinct().toArray();
    Figure figure = plot;
    for (double each : allowed) {
      figure =
          figure.curve(
              "allowed: " + Digits.number(each, 4),
              new double[] {values[0], values[values.length - 1]},
              Vectors.filled(2, each));
    }
    return allowed.length == 0
        ? figure
        : figure.dots("chosen", Vectors.filled(allowed.length, chosen), allowed);
  }

  private Estimate probability(Goal goal, int variable, double value, double floor) {
    double[] design = found.choice().design().clone();
    design[variable] = value;
    Statistic first =
        goal.statistics().stream().filter(Statistic::isProbability).findFirst().orElseThrow();
    return Estimates.probability(
        problem(), found.choice().search().processes().at(first, design), floor);
  }

  private Optional<Figure> cost() {
    OptionalDouble allowed =
        problem().constraints().stream().filter(Goal::isBound).mapToDouble(Goal::allowed).min();
    Map<Integer, Tradeoffs.Other> reached = new TreeMap<>(found.stricter());
    reached.values().removeIf(other -> !other.isFeasible());
    if (allowed.isEmpty() || reached.size() < 2) {
      return Optional.empty();
    }
    Figure figure =
        Figure.plot(
            "The objective against reliability",
            "The best design if all allowed probabilities changed by one factor. Each step is a factor of ten in the least of them, and the curve ends where the bounds do.",
            "reliability, as −log₁₀ of the allowed probability",
            problem().objective().text());
    List<Estimate> points =
        reached.values().stream()
            .map(Tradeoffs.Other::objective)
            .map(own -> own.hasInterval() ? own : Estimate.exact(own.value()))
            .toList();
    double[] reliabilities =
        reached.keySet().stream()
            .mapToDouble(power -> power - Math.log10(allowed.getAsDouble()))
            .toArray();
    return Optional.of(
        banded(figure, "best design", reliabilities, points)
            .dots(
                "chosen",
                new double[] {-Math.log10(allowed.getAsDouble())},
                new double[] {found.objective().value()})
            .inReportOnly());
  }

  private static Figure banded(Figure figure, String name, double[] across, List<Estimate> points) {
    return figure.curve(
        name,
        across,
        points.stream().mapToDouble(Estimate::value).toArray(),
        points.stream().mapToDouble(Estimate::low).toArray(),
        points.stream().mapToDouble(Estimate::high).toArray());
  }

  private Problem problem() {
    return found.choice().problem();
  }
}
