package org.quadrille.sensitivity.pickfreeze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Finding;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.Warning;
import org.quadrille.sensitivity.SobolIndices;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Standardiser;
import org.quadrille.sensitivity.pattern.UnitMeans;

/** The sums behind one output's indices. A failed run costs only the indices that use it. */
final class PickFreezeSums implements Accumulator<Indices> {
  /** A mean of this many standard deviations makes Sobol's estimator as many times noisier. */
  private static final double LARGE_MEAN = 5;

  /** From n base points, an interval's longer side is longer by at most this over √n. */
  private static final double SKEWNESS = 4;

  private final Reading reading;
  private final Estimator estimator;
  private final PairEstimator pairEstimator;
  private final List<FactorSums> factors = new ArrayList<>();
  private final List<PairRows> paired = new ArrayList<>();
  private final List<UnitMeans> pairs = new ArrayList<>();
  private final Standardiser standardiser = new Standardiser();
  private long units;
  private long successes;
  private double sum;
  private double sumOfSquares;

  PickFreezeSums(Reading reading) {
    this.reading = reading;
    this.estimator = reading.estimator();
    this.pairEstimator = PairEstimator.beside(estimator);
    Mixtures mixtures = reading.mixtures();
    for (Factor factor : Factor.all(reading.setup())) {
      factors.add(
          new FactorSums(
              mixtures.picked(factor), reading.partner(factor), means(estimator.termCount())));
    }
    for (Factor factor : reading.paired()) {
      paired.forEach(earlier -> pairs.add(means(pairEstimator.termCount())));
      paired.add(new PairRows(factor.name(), mixtures.picked(factor), mixtures.swapped(factor)));
    }
  }

  @Override
  public void add(Block block) {
    int size = reading.mixtures().size();
    int[] groups = UnitMeans.groups(block, size);
    double[] y = standardiser.apply(block.values());
    addLevel(y);
    units += groups.length;
    double[][] terms = new double[estimator.termCount()][groups.length];
    for (FactorSums factor : factors) {
      if (factor.picked >= 0 && factor.partner >= 0) {
        for (int unit = 0, start = 0; unit < groups.length; unit++, start += size) {
          estimator.terms(
              y[start],
              y[start + size - 1],
              y[start + factor.picked],
              y[start + factor.partner],
              terms,
              unit);
        }
        factor.means.add(groups, terms);
      }
    }
    if (!pairs.isEmpty()) {
      addPairs(y, groups);
    }
  }

  @Override
  public Finding<Indices> estimate() {
    Estimator.Level level = new Estimator.Level(standardiser.origin(), sum / (double) successes);
    List<Estimate> closed =
        factors.stream()
            .map(factor -> share(factor.means, means -> estimator.closed(means, level)))
            .toList();
    List<Estimate> total =
        factors.stream()
            .map(factor -> share(factor.means, means -> estimator.total(means, level)))
            .toList();
    List<Indices.Pair> second = new ArrayList<>();
    for (int one = 0; one < paired.size(); one++) {
      for (int other = one + 1; other < paired.size(); other++) {
        second.add(
            new Indices.Pair(
                paired.get(one).name,
                paired.get(other).name,
                share(pair(one, other), means -> pairEstimator.index(means, level))));
      }
    }
    return new Finding<>(
        PickFreezeAnalyser.ID,
        SobolIndices.of(reading.setup(), closed, total, second),
        Data.EMPTY.with("estimator", Option.word(estimator)).with("base_points", units),
        warnings(level));
  }

  private void addLevel(double[] y) {
    double values = 0;
    double squares = 0;
    int count = 0;
    for (double value : y) {
      if (!Double.isNaN(value)) {
        values += value;
        squares += value * value;
        count++;
      }
    }
    sum += values;
    sumOfSquares += squares;
    successes += count;
  }

  private void addPairs(double[] y, int[] groups) {
    double[] a = row(y, 0);
    double[] b = row(y, reading.mixtures().size() - 1);
    List<PairEstimator.Runs> runs =
        paired.stream()
            .map(rows -> new PairEstimator.Runs(a, b, row(y, rows.picked), row(y, rows.swapped)))
            .toList();
    double[][] terms = new double[pairEstimator.termCount()][groups.length];
    for (int other = 1; other < runs.size(); other++) {
      for (int one = 0; one < other; one++) {
        pairEstimator.terms(runs.get(one), runs.get(other), terms);
        pair(one, other).add(groups, terms);
      }
    }
  }

  private double[] row(double[] y, int row) {
    int size = reading.mixtures().size();
    double[] values = new double[y.length / size];
    Arrays.setAll(values, unit -> y[unit * size + row]);
    return values;
  }

  private UnitMeans pair(int one, int other) {
    return pairs.get(other * (other - 1) / 2 + one);
  }

  private UnitMeans means(int terms) {
    return new UnitMeans(reading.layout(), terms, reading.setup().confidence());
  }

  private Estimate share(UnitMeans means, ToDoubleFunction<double[]> index) {
    return standardiser.allowingForRoundOff(skewed(means.estimate(index), means.count()));
  }

  /**
   * A share is a ratio of two variances. A sample that shows it too near 0 or 1 also shows too
   * small an error, so the interval reaches further towards the middle: as far as on the logit
   * scale, but by no more than the skewness of so many base points explains.
   */
  private static Estimate skewed(Estimate share, long units) {
    double value = Math.max(0, Math.min(1, share.value()));
    double halfWidth = share.halfWidth();
    if (!(halfWidth > 0)) {
      return share;
    }
    double further =
        halfWidth
            * (1 - 2 * value)
            * Math.min(halfWidth / (value * (1 - value)), SKEWNESS / Math.sqrt((double) units));
    return new Estimate(
        share.value(), share.low() + Math.min(0, further), share.high() + Math.max(0, further));
  }

  private List<Warning> warnings(Estimator.Level level) {
    List<Warning> warnings = new ArrayList<>(reading.warnings());
    double ratio =
        Math.abs(level.origin() + level.mean())
            / Math.sqrt(sumOfSquares / (double) successes - level.mean() * level.mean());
    if (estimator == Estimator.SOBOL && ratio > LARGE_MEAN) {
      warnings.add(
          new Warning(
              "loss-of-accuracy",
              String.format(
                  Locale.ROOT,
                  "the mean is %.3g times the standard deviation, and Sobol's original estimator loses about that factor in accuracy; leave out `estimator`",
                  ratio)));
    }
    if (factors.stream().anyMatch(factor -> factor.picked >= 0 && factor.means.count() < 2)) {
      warnings.add(
          new Warning(
              "no-indices",
              "so many runs failed that some indices have too few whole sets of runs; fix the model, or raise `runs`"));
    }
    return warnings;
  }

  private record FactorSums(int picked, int partner, UnitMeans means) {}

  private record PairRows(String name, int picked, int swapped) {}
}
