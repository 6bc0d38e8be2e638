package org.quadrille.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.text.Names;

/** Where among the inputs the runs failed. */
final class FailedRunsFigure {
  private static final int MOST_INPUTS = 6;
  private static final int MOST_RUNS = 400;

  private FailedRunsFigure() {}

  private record Panel(Data data, double distance) {}

  static void add(Html html, Answer answer) {
    if (answer.result().runs().failed() == 0) {
      return;
    }
    Collection<double[]> outputs = answer.runs().outputs().values();
    int[] worked =
        IntStream.range(0, outputs.iterator().next().length)
            .filter(run -> outputs.stream().allMatch(output -> Double.isFinite(output[run])))
            .limit(MOST_RUNS)
            .toArray();
    Names names = new Names(answer.study());
    List<Panel> all = new ArrayList<>();
    for (var failed : answer.failedRuns().inputs().entrySet()) {
      double[] sample = Objects.requireNonNull(answer.runs().inputs().get(failed.getKey()));
      double[] bad = Arrays.stream(failed.getValue()).limit(MOST_RUNS).toArray();
      double[] good = Arrays.stream(worked).mapToDouble(run -> sample[run]).toArray();
      Data panel =
          Data.EMPTY
              .with("name", names.briefWithUnit(failed.getKey()))
              .with("categories", names.categories(failed.getKey()))
              .with("failed", Plotted.of(bad))
              .with("worked", Plotted.of(good));
      all.add(new Panel(panel, distance(bad, good)));
    }
    all.sort(Comparator.comparingDouble(panel -> -panel.distance()));
    List<Data> panels = all.stream().limit(MOST_INPUTS).map(Panel::data).toList();
    if (!panels.isEmpty()) {
      html.element("h2", "Failed runs")
          .figure(
              "failures",
              "Where runs failed",
              "The inputs that best set the failed runs apart come first. Failures bunched in one place point to where the model breaks down.",
              Data.EMPTY.with("panels", panels));
    }
  }

  /** Kolmogorov and Smirnov's distance between two samples. */
  private static double distance(double[] one, double[] other) {
    double[] a = Arrays.stream(one).sorted().toArray();
    double[] b = Arrays.stream(other).sorted().toArray();
    double largest = 0;
    for (int i = 0, j = 0; i < a.length && j < b.length; ) {
      double at = Math.min(a[i], b[j]);
      while (i < a.length && !(a[i] > at)) {
        i++;
      }
      while (j < b.length && !(b[j] > at)) {
        j++;
      }
      largest = Math.max(largest, Math.abs((double) i / a.length - (double) j / b.length));
    }
    return largest;
  }
}
