package org.quadrille.multifidelity.estimate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.validation.SurrogateIntervals;

/**
 * The last fit of a {@link Chain}, with intervals that also allow for the errors of the differences
 * before it.
 *
 * @param predictions for each successful run of the study's model, with the errors of all links
 * @param differences each link's target beside what was predicted of it, on the scale
 */
record CombinedSurrogate(
    Surrogate last,
    Estimate mean,
    double[] predictions,
    List<OutOfSample> differences,
    OutputScale scale,
    double confidence)
    implements Surrogate {
  @Override
  public String id() {
    return last.id();
  }

  @Override
  public Optional<Predictor> predictor() {
    return last.predictor();
  }

  @Override
  public Optional<Estimate> integral() {
    return Optional.of(mean);
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return last.varianceShares()
        .map(
            own ->
                new Widened(own, differences.stream().map(this::intervals).toList(), scale.unit()));
  }

  @Override
  public Optional<double[]> outOfSamplePredictions() {
    return Optional.of(predictions);
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    return last.mainEffect(input, values);
  }

  @Override
  public boolean hasTooFewRuns() {
    return last.hasTooFewRuns();
  }

  @Override
  public Data details() {
    return last.details();
  }

  @Override
  public List<Warning> warnings() {
    return last.warnings();
  }

  /**
   * A link is judged by the moments of its own runs. The tails beyond them are the last fit's to
   * answer for.
   */
  private SurrogateIntervals intervals(OutOfSample runs) {
    OutputScale own = OutputScale.of(runs.values());
    return SurrogateIntervals.of(
        runs, scale, Moment.of(own.offset(), 0), Moment.of(own.unit() * own.unit(), 0), confidence);
  }

  /** The links' errors are independent of each other, so on each side they add as squares. */
  private record Widened(VarianceShares own, List<SurrogateIntervals> links, double unit)
      implements VarianceShares {
    @Override
    public Estimate variance() {
      Estimate found = own.variance();
      // What a difference's fit does not explain is variance too.
      double unexplained =
          unit * links.stream().mapToDouble(SurrogateIntervals::unexplained).sum() * unit;
      return widened(
          found.value() + unexplained,
          found,
          SurrogateIntervals::variance,
          Double.POSITIVE_INFINITY);
    }

    @Override
    public List<Estimate> indices(List<Share> shares) {
      return widened(own.indices(shares));
    }

    @Override
    public Optional<List<Estimate>> shapley() {
      return own.shapley().map(this::widened);
    }

    private List<Estimate> widened(List<Estimate> shares) {
      return shares.stream()
          .map(share -> widened(share.value(), share, link -> link.share(share.value(), 0), 1))
          .toList();
    }

    private Estimate widened(
        double value, Estimate found, Function<SurrogateIntervals, Estimate> ofLink, double most) {
      List<Estimate> errors = Stream.concat(Stream.of(found), links.stream().map(ofLink)).toList();
      double below =
          errors.stream().mapToDouble(each -> each.value() - each.low()).reduce(0, Math::hypot);
      double above =
          errors.stream().mapToDouble(each -> each.high() - each.value()).reduce(0, Math::hypot);
      return new Estimate(
          value,
          Math.max(Math.min(0, value), value - below),
          Math.min(Math.max(most, value), value + above));
    }
  }
}
