package org.quadrille.surrogates.gp.learning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.quadrille.api.provider.Workers;
import org.quadrille.surrogates.gp.regression.Sample;

/** A subspace by inverse regression. All three methods take their rank from the LAD likelihood. */
public record SlicedReduction(Method method, Rank rank, Workers workers)
    implements Function<Sample, double[][]> {
  /** Likelihood-acquired directions, sliced inverse regression, sliced average variance. */
  public enum Method {
    LAD,
    SIR,
    SAVE
  }

  @Override
  public double[][] apply(Sample runs) {
    Slices slices = Slices.of(runs, workers);
    LadLikelihood likelihood = new LadLikelihood(slices, workers);
    List<double[][]> starts =
        switch (method) {
          case SIR -> List.<double[][]>of(slices.inverseRegression(workers));
          case SAVE -> List.<double[][]>of(slices.averageVariance(workers));
          case LAD -> List.of(slices.inverseRegression(workers), slices.averageVariance(workers));
        };
    double[][] chosen = directions(likelihood, starts, rank.least());
    for (int r = rank.least() + 1; r <= rank.most(); r++) {
      // The likelihood-ratio test is against the whole space.
      if (rank.criterion() == Rank.Criterion.LRT && !isWorth(likelihood, chosen, starts.get(0))) {
        break;
      }
      double[][] larger = directions(likelihood, starts, r);
      if (rank.criterion() != Rank.Criterion.LRT && !isWorth(likelihood, chosen, larger)) {
        break;
      }
      chosen = larger;
    }
    return slices.unwhiten(chosen);
  }

  private boolean isWorth(LadLikelihood likelihood, double[][] smaller, double[][] larger) {
    int parameters = likelihood.parameters(larger.length) - likelihood.parameters(smaller.length);
    return likelihood.at(larger) - likelihood.at(smaller)
        > rank.criterion().price(parameters, likelihood.slices().runs());
  }

  private double[][] directions(LadLikelihood likelihood, List<double[][]> starts, int count) {
    return starts.stream()
        .map(start -> Arrays.copyOf(start, count))
        .map(start -> method == Method.LAD ? likelihood.maximise(start) : start)
        .max(Comparator.comparingDouble(likelihood::at))
        .orElseThrow();
  }
}
