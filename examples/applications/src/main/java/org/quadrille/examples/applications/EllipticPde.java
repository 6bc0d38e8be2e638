package org.quadrille.examples.applications;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.linear.Matrices;

/** -∇·(a∇u) = 1 on the unit square, with a log-Gaussian field for a (eq. 28 to 32). */
@Component(service = ModelProvider.class)
@ProviderId("elliptic-pde")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class EllipticPde implements ModelProvider {
  private static final int SIDE = 32;
  private static final int CELLS = SIDE * SIDE;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("elliptic-pde", "diffusion through a random medium");
  }

  @Override
  public Model open(ModelRequest request) {
    double[][] modes = modes(Coefficients.count(request, CELLS));
    return BlockModel.ofPoints(
        List.of("edge"), x -> new double[] {edgeMean(Matrices.multiplyTransposed(modes, x))});
  }

  /** The covariance exp(-‖s - s'‖₁) is a product, and so is each of its modes. */
  static double[][] modes(int count) {
    KarhunenLoeve line = KarhunenLoeve.of(lag -> Math.exp(-lag), 0, 1, SIDE);
    double[][] along = line.modes(SIDE, line.nodes());
    return IntStream.range(0, CELLS)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                pair -> -line.variance(pair / SIDE) * line.variance(pair % SIDE)))
        .limit(count)
        .map(
            pair ->
                IntStream.range(0, CELLS)
                    .mapToDouble(
                        cell -> along[pair / SIDE][cell / SIDE] * along[pair % SIDE][cell % SIDE])
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The mean of u on the insulated right edge, by finite volumes; u is 0 on the other three. */
  static double edgeMean(double[] logConductivity) {
    double[] resistance = Arrays.stream(logConductivity).map(log -> Math.exp(-log) / 2).toArray();
    BandMatrix matrix = new BandMatrix(CELLS, SIDE);
    for (int cell = 0; cell < CELLS; cell++) {
      int column = cell / SIDE;
      int row = cell % SIDE;
      if (column + 1 < SIDE) {
        matrix.link(cell, cell + SIDE, 1 / (resistance[cell] + resistance[cell + SIDE]));
      }
      if (row + 1 < SIDE) {
        matrix.link(cell, cell + 1, 1 / (resistance[cell] + resistance[cell + 1]));
      }
      int walls = (column == 0 ? 1 : 0) + (row == 0 || row == SIDE - 1 ? 1 : 0);
      matrix.addDiagonal(cell, walls / resistance[cell]);
    }
    double[] source = new double[CELLS];
    Arrays.fill(source, 1.0 / CELLS);
    return Arrays.stream(matrix.solve(source), CELLS - SIDE, CELLS).sum() / SIDE;
  }
}
