package org.example.mom;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Estimate;

/**
 * Deals the runs into batches, and takes the median of the batches' means, which a few wild runs
 * cannot move. The interval is the sign test's: a pair of order statistics. It is exact when a
 * batch's mean is as likely above the truth as below, so a skewed output needs large batches.
 */
@Component(service = ControlVariateStrategy.class)
@ProviderId("median-of-means")
@ServiceProvider(value = ControlVariateStrategy.class, resolution = Resolution.OPTIONAL)
public final class MedianOfMeans implements ControlVariateStrategy {
  private static final String ID = "median-of-means";
  private static final Option<Integer> BATCHES =
      Option.integer("batches", "into how many batches the runs are dealt, at most", 1, 256)
          .withDefault(9);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "The median of batch means, for outputs with heavy tails", BATCHES);
  }

  @Override
  public Accumulator<Estimate> start(Setup setup, Evidence evidence) {
    int batches = setup.options().get(BATCHES);
    double[] sums = new double[batches];
    long[] counts = new long[batches];
    return new Accumulator<>() {
      @Override
      public void add(Block block) {
        for (int run = 0; run < block.size(); run++) {
          // Only whole groups are independent of each other, whatever the sampler.
          int batch = block.groups()[run] % batches;
          sums[batch] += block.values()[run];
          counts[batch]++;
        }
      }

      @Override
      public Finding<Estimate> estimate() {
        double[] means =
            IntStream.range(0, batches)
                .filter(batch -> counts[batch] > 0)
                .mapToDouble(batch -> sums[batch] / counts[batch])
                .sorted()
                .toArray();
        int rank = evidence.layout().hasIntervals() ? rank(means.length, setup.confidence()) : 0;
        return Finding.of(ID, median(means, rank)).with("batches", means.length);
      }
    };
  }

  private static Estimate median(double[] sorted, int rank) {
    int size = sorted.length;
    if (size == 0) {
      return Estimate.UNDEFINED;
    }
    double median = (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
    return rank == 0
        ? Estimate.withoutInterval(median)
        : new Estimate(median, sorted[rank - 1], sorted[size - rank]);
  }

  /** The largest k for which the k-th values from either end are sure enough; 0 if none is. */
  private static int rank(int size, double confidence) {
    int rank = 0;
    double probability = Math.pow(0.5, size);
    for (double tail = probability; 2 * tail <= 1 - confidence; tail += probability) {
      probability *= (double) (size - rank) / (rank + 1);
      rank++;
    }
    return rank;
  }
}
