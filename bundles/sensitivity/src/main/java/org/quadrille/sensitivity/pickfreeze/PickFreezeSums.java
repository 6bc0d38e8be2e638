package org.quadrille.sensitivity.pickfreeze;

import java.util.ArrayList;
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
  private final List<FactorSums> factors = new ArrayList<>();
  private final List<PairSums> pairs = new ArrayList<>();
  private final Standardiser standardiser = new Standardiser();
  private long units;
  private long successes;
  private double sum;
  private double sumOfSquares;

  PickFreezeSums(Reading reading) {
    this.reading = reading;
    this.estimator = reading.estimator();

    Mixtures mixtures = reading.mixtures();
    for (Factor factor : Factor.all(reading.setup())) {
      factors.add(
          new FactorSums(
              mixtures.picked(factor), reading.partner(factor), means(estimator.termCount)));
    }
    List<PairRows> rows =
        reading.paired().stream()
            .map(own -> new PairRows(own.name(), mixtures.picked(own), mixtures.swapped(own)))
            .toList();
    for (int k = 0; k < rows.size(); k++) {
      for (PairRows other : rows.subList(k + 1, rows.size())) {
        pairs.add(new PairSums(rows.get(k), other, means(estimator.pairTermCount())));
      }
    }
  }

  @Override
  public void add(Block block) {
    int size = reading.mixtures().size();
    int[] groups = UnitMeans.groups(block, size);
    double[] y = standardiser.apply(block.values());
    addLevel(y);
    units += groups.length;
    double[][] terms = new double[estimator.termCount][groups.length];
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
    addPairs(y, groups);
  }

  @Override
  public Finding<Indices> estimate() {
    Estimator.Level level = new Estimator.Level(standardiser.origin(), sum / (double) successes);
    List<Estimate> closed =
        factors.stream().map(own -> share(own.means, m -> estimator.closed(m, level))).toList();
    List<Estimate> total =
        factors.stream().map(own -> share(own.means, m -> estimator.total(m, level))).toList();
    List<Indices.Pair> second = new ArrayList<>();
    for (PairSums pair : pairs) {
      Estimate index = share(pair.means, m -> estimator.pair(m, level));
      second.add(new Indices.Pair(pair.one.name, pair.other.name, index));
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
    int size = reading.mixtures().size();
    double[][] terms = new double[estimator.pairTermCount()][groups.length];
    for (PairSums pair : pairs) {
      for (int unit = 0, at = 0; unit < groups.length; unit++, at += size) {
        double c1 = y[at + pair.one.picked];
        double e1 = y[at + pair.one.swapped];
        double c2 = y[at + pair.other.picked];
        double e2 = y[at + pair.other.swapped];
        estimator.pairTerms(y[at], y[at + size - 1], c1, e1, c2, e2, terms, unit);
      }
      pair.means.add(groups, terms);
    }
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

  private record PairSums(PairRows one, PairRows other, UnitMeans means) {}
}
