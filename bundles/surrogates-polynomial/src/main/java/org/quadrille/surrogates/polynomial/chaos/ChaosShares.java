package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.SurrogateIntervals;
import org.quadrille.surrogates.polynomial.fit.Fit;

/**
 * The variance and the indices of an expansion. The variance that it does not explain is split as
 * far as the fit expects to have missed terms.
 */
record ChaosShares(Fit fit, SurrogateIntervals intervals) implements VarianceShares {
  /** Nearer an exact fit, the expected unseen variance is round-off. */
  private static final double NEARLY_EXACT = 1e-4;

  @Override
  public Estimate variance() {
    return intervals.variance();
  }

  @Override
  public List<Estimate> indices(List<Share> shares) {
    return estimates(fit.expansion().shares(shares), unseen(shares));
  }

  /** What is unseen of an input's interactions is taken to be shared with one other input. */
  @Override
  public Optional<List<Estimate>> shapley() {
    int d = fit.runs().dimension();
    double[] ends =
        unseen(
            Stream.of(Kind.CLOSED, Kind.TOTAL)
                .flatMap(kind -> IntStream.range(0, d).mapToObj(j -> new Share(kind, List.of(j))))
                .toList());
    double[] unseen = new double[d + 1];
    Arrays.setAll(unseen, j -> j < d ? ends[j] + ends[d + j] : 0);
    double sum = Vectors.sum(unseen);
    if (sum > 0) {
      Vectors.scale(unseen, ends[2 * d] / sum);
      unseen[d] = ends[2 * d];
    }
    return Optional.of(estimates(fit.expansion().shapley(), unseen));
  }

  private List<Estimate> estimates(double[] shares, double[] unseen) {
    double explained = fit.expansion().variance();
    double accounted = explained + unseen[shares.length];
    SurrogateIntervals own = intervals.attributing(unseen[shares.length]);
    return IntStream.range(0, shares.length)
        .mapToObj(
            s -> own.share(accounted > 0 ? (shares[s] * explained + unseen[s]) / accounted : 0, 0))
        .toList();
  }

  /** What the fit expects to have missed, scaled down to what the residuals show; last, in all. */
  private double[] unseen(List<Share> shares) {
    double unexplained = intervals.unexplained();
    if (unexplained <= NEARLY_EXACT * fit.expansion().variance()) {
      return new double[shares.size() + 1];
    }
    double[] unseen = fit.influence().unseen(shares);
    double all = unseen[shares.size()];
    double trust = all > 0 ? Math.min(1, unexplained / all) : 0;
    Arrays.setAll(unseen, s -> trust > 0 ? trust * Math.max(0, Math.min(all, unseen[s])) : 0);
    return unseen;
  }
}
