package org.quadrille.examples.applications;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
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
import org.quadrille.numerics.linear.Vectors;

/**
 * A wheel and a quarter of a car's body, on a cubic spring and a damper, on a random road (eq. 33).
 */
@Component(service = ModelProvider.class)
@ProviderId("quarter-car")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class QuarterCar implements ModelProvider {
  private static final double BODY_MASS = 20;
  private static final double WHEEL_MASS = 40;
  private static final double SPRING = 400;
  private static final double TYRE = 2000;
  private static final double DAMPER = 600;
  private static final double ROAD_SD = 5;
  private static final int NODES = 100;
  private static final RungeKutta SCHEME = new RungeKutta(0, 0.002, 200);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("quarter-car", "a car's suspension on a random road");
  }

  @Override
  public Model open(ModelRequest request) {
    return BlockModel.ofPoints(
        List.of("early", "late"), solver(Coefficients.count(request, NODES)));
  }

  /** The body's displacement less the wheel's, at t = 0.2 and at t = 0.4. */
  static UnaryOperator<double[]> solver(int count) {
    double[] t = SCHEME.times();
    double[][] modes =
        KarhunenLoeve.of(lag -> ROAD_SD * ROAD_SD * Math.exp(-lag * lag), 0, 1, NODES)
            .modes(count, t);
    return x -> {
      double[] road = Matrices.multiplyTransposed(modes, x);
      Vectors.addScaled(road, 10 * Math.sin(Math.PI / 6), t);
      double[][] states = SCHEME.solve((i, state) -> rate(road[i], state), 0, 0, 0, 0);
      return new double[] {states[100][0] - states[100][1], states[200][0] - states[200][1]};
    };
  }

  /** The state holds the body's and the wheel's displacements, then their speeds. */
  private static double[] rate(double road, double[] state) {
    double stretch = state[0] - state[1];
    double force = SPRING * stretch * stretch * stretch + DAMPER * (state[2] - state[3]);
    return new double[] {
      state[2], state[3], -force / BODY_MASS, (force + TYRE * (road - state[1])) / WHEEL_MASS
    };
  }
}
