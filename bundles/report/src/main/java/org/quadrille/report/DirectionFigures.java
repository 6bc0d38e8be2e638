package org.quadrille.report;

import static org.quadrille.report.OutputFigures.panel;
import static org.quadrille.report.OutputFigures.scatter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.engine.outcome.Outcome;

/** An output along a surrogate's reduced directions, or else along a table's main direction. */
final class DirectionFigures {
  private static final int MOST_DIRECTIONS = 3;
  private static final int MOST_LOADINGS = 8;

  /** A plane that predicts less of the variance than this has no direction worth a picture. */
  private static final double LEAST_FIT = 0.5;

  private final Html html;
  private final FigureBudget room;
  private final Outcome outcome;
  private final String name;

  DirectionFigures(Html html, FigureBudget room, Outcome outcome, String name) {
    this.html = html;
    this.room = room;
    this.outcome = outcome;
    this.name = name;
  }

  void add() {
    OutputResult output = outcome.result().output(name);
    Data details = output.details();
    if (details.has("surrogate") && details.table("surrogate").has("subspace")) {
      directions(details.table("surrogate"));
    } else if (details.has("direction") && details.table("direction").number("q2") >= LEAST_FIT) {
      mainDirection(
          details.table("direction").table("weights"), output.indices().measures().isEmpty());
    }
  }

  private void mainDirection(Data estimates, boolean withWeights) {
    Map<String, Double> weights = new LinkedHashMap<>();
    estimates
        .asMap()
        .keySet()
        .forEach(input -> weights.put(input, estimates.table(input).number("value")));
    if (weights.size() < 2) {
      return;
    }
    double[] values = Objects.requireNonNull(outcome.sample().outputs().get(name));
    double[] along = new double[values.length];
    for (Input input : outcome.study().inputs()) {
      Double weight = weights.get(input.name());
      if (weight != null) {
        double[] scores = scores(input);
        Arrays.setAll(along, run -> along[run] + weight * scores[run]);
      }
    }
    int[] runs =
        IntStream.range(0, values.length)
            .filter(run -> Double.isFinite(values[run]))
            .limit(room.points())
            .toArray();
    html.figure(
        "scatter",
        "The output along the main direction",
        "The direction is the weighted sum of the standardised inputs along which the output rises fastest. The nearer the dots are to one curve, the more it explains.",
        scatter(
            List.of(panel("main direction", Plotted.of(along, runs))),
            Plotted.of(values, runs),
            name));
    if (withWeights) {
      loadings(List.of(Data.of(weights)));
    }
  }

  /** An input in its standard deviations over the runs; those of its logarithm, for such a law. */
  private double[] scores(Input input) {
    boolean logarithmic =
        input.distribution() instanceof Distribution.LogNormal
            || input.distribution() instanceof Distribution.LogUniform;
    double[] values =
        DoubleStream.of(Objects.requireNonNull(outcome.sample().inputs().get(input.name())))
            .map(x -> logarithmic ? Math.log(x) : x)
            .toArray();
    double mean = DoubleStream.of(values).average().orElse(0);
    double deviation =
        Math.sqrt(DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).average().orElse(0));
    return DoubleStream.of(values).map(x -> (x - mean) / deviation).toArray();
  }

  private void directions(Data surrogate) {
    List<Data> directions;
    double[][] along;
    double[] values;
    try {
      Data subspace = surrogate.table("subspace");
      directions = subspace.tables("directions");
      along = subspace.table("plot").matrix("along");
      values = subspace.table("plot").numbers("output");
    } catch (InvalidStudyException otherShape) {
      // A plug-in may keep anything under this name.
      return;
    }
    int count = Math.min(MOST_DIRECTIONS, Math.min(along.length, directions.size()));
    if (count == 0) {
      return;
    }
    int[] runs = IntStream.range(0, Math.min(room.points(), values.length)).toArray();
    List<Data> panels =
        IntStream.range(0, count)
            .mapToObj(k -> panel("direction " + (k + 1), Plotted.of(along[k], runs)))
            .toList();
    html.figure(
        "scatter",
        "The output along the reduced directions",
        "A direction is a weighted sum of the standardised inputs. Where the dots fall on one curve, that direction alone explains the output."
            + IndexFigures.part(count, directions.size(), "first"),
        scatter(panels, Plotted.of(values, runs), name));
    loadings(directions.subList(0, count));
  }

  private void loadings(List<Data> directions) {
    Set<String> inputs = directions.get(0).asMap().keySet();
    List<Data> rows =
        inputs.stream()
            .sorted(
                Comparator.comparingDouble(
                    input ->
                        -directions.stream()
                            .mapToDouble(direction -> Math.pow(direction.number(input), 2))
                            .sum()))
            .limit(MOST_LOADINGS)
            .map(
                input ->
                    IndexFigures.row(
                        input,
                        Digits::share,
                        directions.stream()
                            .map(direction -> Estimate.withoutInterval(direction.number(input)))
                            .toArray(Estimate[]::new)))
            .toList();
    new IndexFigures(html, room)
        .bars(
            directions.size() > 1
                ? "What the directions are made of"
                : "What the direction is made of",
            "The weight of each input." + IndexFigures.part(rows.size(), inputs.size(), "largest"),
            rows,
            directions.size() > 1
                ? IntStream.rangeClosed(1, directions.size())
                    .mapToObj(k -> "direction " + k)
                    .toList()
                : List.of(),
            "weight");
  }
}
