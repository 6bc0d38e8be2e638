package org.quadrille.samplers;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.integration.RandomDesign;
import org.quadrille.numerics.statistics.Seeds;

/** Points that take each input's equally likely intervals once each, in a random order. */
@Component(service = Sampler.class)
@ProviderId("latin-hypercube")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class LatinHypercubeSampler implements Sampler {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            "latin-hypercube",
            "random points that are even in each input on its own",
            Replicates.COUNT)
        .citing(
            "McKay, Beckman and Conover, A comparison of three methods for selecting values of input variables in the analysis of output from a computer code");
  }

  @Override
  public Design design(Request request) {
    return new Hypercubes(
        request.dimension(), request.budget(), Replicates.of(request), request.seed());
  }

  /** Interleaved hypercubes, whose sizes differ by one where they do not divide the budget. */
  private record Hypercubes(int dimension, long size, int replicates, long seed) implements Design {
    @Override
    public Layout layout() {
      return Layout.replicated(replicates, 1);
    }

    @Override
    public double[][] points(long first, int count) {
      double[][] points = new RandomDesign(dimension, size, seed).points(first, count);
      for (int place = 0; place < Math.min(replicates, count); place++) {
        long replicate = (first + place) % replicates;
        long intervals = (size - replicate + replicates - 1) / replicates;
        for (int column = 0; column < dimension; column++) {
          Shuffle order =
              new Shuffle(intervals, Seeds.derive(Seeds.derive(seed, -1 - replicate), column));
          double[] values = points[column];
          long next = (first + place) / replicates;
          for (int i = place; i < count; i += replicates) {
            values[i] = Cells.coordinate((double) order.at(next++), values[i], (double) intervals);
          }
        }
      }
      return points;
    }
  }
}
