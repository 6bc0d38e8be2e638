package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.result.Figure;
import org.quadrille.api.text.Digits;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/** The tables and the pictures of a posterior. */
record CalibrationFigures(Findings found, Predictions predictions) {
  private static final int MOST_PLOTS = 12;
  private static final int MOST_PAIRED = 6;
  private static final int MOST_ROWS = 24;
  private static final int DOTS = 600;
  private static final int BINS = 36;

  /** Some measurements of one output, in their order along an axis. */
  private record Trace(FittedData data, String title, String axis, int[] order, double[] places) {
    double[] of(double[] values) {
      return Vectors.pick(values, order);
    }
  }

  List<Figure> all() {
    List<Trace> traces = found.fitted().stream().flatMap(this::traces).limit(MOST_PLOTS).toList();
    List<Figure> pictures = new ArrayList<>();
    traces.forEach(trace -> pictures.add(fit(trace)));
    IntStream.range(0, Math.min(MOST_PLOTS, found.priors().count()))
        .forEach(j -> pictures.add(density(j)));
    pictures.addAll(pairs());
    traces.forEach(trace -> pictures.add(residuals(trace)));
    Stream<Figure> tables = Stream.concat(Stream.of(parameters()), unmeasured().stream());
    return Stream.concat(tables, pictures.stream().map(Figure::inReportOnly)).toList();
  }

  private Figure parameters() {
    List<List<String>> rows = new ArrayList<>();
    for (int j = 0; j < found.priors().count(); j++) {
      Draws own = found.parameters().get(j);
      rows.add(
          List.of(
              found.names().input(found.priors().name(j)),
              found.shown(j, own.at(0.5)),
              found.shown(j, own.at(FittedData.LOW)),
              found.shown(j, own.at(FittedData.HIGH)),
              Digits.number(own.sd().value(), 2),
              found.shown(j, found.posterior().best()[j]),
              Digits.roughPercent(Math.max(0, found.learnt(j)))));
    }
    return Figure.table(
        "The parameters",
        "`best` has the highest density, and `learnt` is how much narrower the posterior is than the prior.",
        List.of("parameter", "median", "5%", "95%", "sd", "best", "learnt"),
        rows);
  }

  /**
   * The result's outputs pool the conditions, so single numbers that nothing measured are told for
   * each.
   */
  private Optional<Figure> unmeasured() {
    Problem problem = found.problem();
    List<String> outputs = problem.context().outputs();
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; problem.conditions() > 1 && k < outputs.size(); k++) {
      String name = outputs.get(k);
      boolean told =
          Observations.seriesOf(name).equals(name)
              && predictions.dependsOnConditions(k)
              && found.fitted().stream().noneMatch(own -> own.output().name().equals(name));
      for (int condition = 0; told && condition < problem.conditions(); condition++) {
        double[] sorted = DoubleStream.of(predictions.under(k, condition)).sorted().toArray();
        DoubleFunction<String> at =
            share -> Digits.number(Draws.at(sorted, share), Findings.digits(sorted));
        rows.add(
            List.of(
                titled(name, condition),
                at.apply(0.5),
                at.apply(FittedData.LOW),
                at.apply(FittedData.HIGH)));
      }
    }
    Figure table =
        Figure.table(
            "Predictions",
            "Outputs that were not measured, under each of the data's conditions.",
            List.of("output", "median", "5%", "95%"),
            rows);
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(rows.size() > MOST_ROWS ? table.inReportOnly() : table);
  }

  /**
   * A series has one for each condition. Single numbers stand along the only condition, or by their
   * rows.
   */
  private Stream<Trace> traces(FittedData data) {
    Measured output = data.output();
    Conditions conditions = found.problem().data().conditions();
    String name = found.names().output(output.name());
    if (output.series()) {
      return output.readings().stream()
          .map(Measured.Reading::condition)
          .distinct()
          .limit(Math.max(1, MOST_PLOTS / found.fitted().size()))
          .map(
              condition ->
                  trace(
                      data,
                      titled(output.name(), condition),
                      found.names().axis(output.name()),
                      own -> own.condition() == condition ? own.place() : Double.NaN));
    }
    return Stream.of(
        conditions.inputs().size() == 1
            ? trace(
                data,
                name,
                conditions.inputs().get(0).name(),
                own -> conditions.values().get(own.condition()).get(0))
            : trace(data, name, "row of the data", own -> own.row() + 1.0));
  }

  private String titled(String output, int condition) {
    Conditions conditions = found.problem().data().conditions();
    return found.names().output(output)
        + (conditions.inputs().isEmpty()
            ? ""
            : " at " + conditions.shown(condition, found.names()));
  }

  private static Trace trace(
      FittedData data, String title, String axis, ToDoubleFunction<Measured.Reading> place) {
    double[] places = data.output().readings().stream().mapToDouble(place).toArray();
    int[] order =
        Rows.order(places.length, i -> places[i]).filter(i -> !Double.isNaN(places[i])).toArray();
    return new Trace(data, title, axis, order, Vectors.pick(places, order));
  }

  private static Figure fit(Trace trace) {
    FittedData data = trace.data;
    double[][] ends = Rows.map(data.ends(), trace::of);
    Figure figure =
        Figure.plot(
                "The data and the fit: " + trace.title,
                "The inner band holds 90% of the model's posterior. The outer one adds the noise, and should hold 90% of the dots.",
                trace.axis,
                data.output().name())
            .curve("with noise", trace.places, ends[0], ends[3], ends[4])
            .curve("model", trace.places, ends[0], ends[1], ends[2])
            .dots("measured", trace.places, trace.of(data.measured()));
    return data.output().rule().logarithmic() ? figure.logarithmic() : figure;
  }

  private static Figure residuals(Trace trace) {
    double[] ends = {trace.places[0], trace.places[trace.places.length - 1]};
    return Figure.plot(
            "The residuals: " + trace.title,
            "Noise scatters around 0. A trend or a wave is something that the model misses.",
            trace.axis,
            trace.data.output().rule().logarithmic()
                ? "log of measured over fit"
                : "measured less fit")
        .dots("residual", trace.places, trace.of(trace.data.residuals()))
        .curve("perfect fit", ends, new double[2]);
  }

  private Figure density(int parameter) {
    Marginal prior = found.priors().marginal(parameter);
    Draws own = found.parameters().get(parameter);
    double low = own.at(0.002);
    double high = own.at(0.998);
    double[][] before =
        histogram(
            prior::cdf, Math.min(low, prior.quantile(0.01)), Math.max(high, prior.quantile(0.99)));
    double[][] after =
        histogram(
            x -> (double) DoubleStream.of(own.sorted()).filter(value -> value <= x).count(),
            low,
            high);
    String name = found.priors().name(parameter);
    return Figure.plot(
            "Prior and posterior: " + found.names().inputWithoutUnit(name),
            "Each density is scaled to its peak.",
            name,
            "relative density")
        .curve("posterior", after[0], after[1], new double[after[0].length], after[1])
        .curve("prior", before[0], before[1]);
  }

  /** The middles of bins that reach just past a range, and their heights up to 1. */
  private static double[][] histogram(DoubleUnaryOperator below, double low, double high) {
    double width = Math.max((high - low) / (BINS - 2), 1e-9 * Math.abs(high) + Double.MIN_NORMAL);
    double[] middles = IntStream.range(0, BINS).mapToDouble(k -> low + (k - 0.5) * width).toArray();
    double[] heights =
        DoubleStream.of(middles)
            .map(x -> below.applyAsDouble(x + width / 2) - below.applyAsDouble(x - width / 2))
            .toArray();
    return new double[][] {
      middles, Vectors.times(1 / Math.max(Double.MIN_NORMAL, Vectors.largest(heights)), heights)
    };
  }

  /** Each pair among the parameters that correlate most. */
  private List<Figure> pairs() {
    double[][] correlations = Shape.correlations(found.posterior().values());
    List<Integer> shown =
        Rows.order(correlations.length, j -> -Vectors.norm(correlations[j]))
            .limit(MOST_PAIRED)
            .sorted()
            .boxed()
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (int a = 1; a < shown.size(); a++) {
      String name = found.priors().name(shown.get(a));
      Figure figure =
          Figure.panels(
              "The pairs: " + found.names().inputWithoutUnit(name),
              "Draws from the posterior. A thin cloud means that the data fix only a combination of the two.",
              name);
      for (int b : shown.subList(0, a)) {
        figure =
            figure.dots(
                found.priors().name(b),
                Arrays.copyOf(found.posterior().column(b), DOTS),
                Arrays.copyOf(found.posterior().column(shown.get(a)), DOTS));
      }
      figures.add(figure);
    }
    return figures;
  }
}
