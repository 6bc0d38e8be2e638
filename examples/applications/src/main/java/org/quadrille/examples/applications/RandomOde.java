package org.quadrille.examples.applications;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.linear.Matrices;

/** f' = -k(t)·f + 3 sin t - 1/4 from f(1) = 1, with a Gaussian process for k (eq. 23 to 26). */
@Component(service = ModelProvider.class)
@ProviderId("random-ode")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class RandomOde implements ModelProvider {
  private static final int NODES = 100;
  private static final RungeKutta SCHEME = new RungeKutta(1, 0.01, 200);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("random-ode", "a linear equation with a random rate of decay");
  }

  @Override
  public Model open(ModelRequest request) {
    return BlockModel.ofPoints(
        List.of("early", "late"), solver(Coefficients.count(request, NODES)));
  }

  /** f at t = 1.5 and at t = 3. */
  static UnaryOperator<double[]> solver(int count) {
    double[] t = SCHEME.times();
    double[] source = Arrays.stream(t).map(time -> 3 * Math.sin(time) - 0.25).toArray();
    double[][] modes =
        KarhunenLoeve.of(lag -> Math.exp(-lag * lag) / 4, 1, 5, NODES).modes(count, t);
    return x -> {
      double[] random = Matrices.multiplyTransposed(modes, x);
      double[][] f =
          SCHEME.solve(
              (i, state) ->
                  new double[] {source[i] - (t[i] * t[i] - t[i] - 3 + random[i]) * state[0]},
              1);
      return new double[] {f[50][0], f[200][0]};
    };
  }
}
