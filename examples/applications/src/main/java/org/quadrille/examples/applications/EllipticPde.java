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
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.numerics.linear.Matrices;

/** -∇·(a∇u) = 1 on the unit square, with a log-Gaussian field for a (eq. 28 to 32). */
@Component(service = ModelProvider.class)
@ProviderId("elliptic-pde")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class EllipticPde implements ModelProvider {
  private static final int SIDE = 32;
  private static final int CELLS = SIDE * SIDE;
  private static final Option<Integer> MESH =
      Option.integer("cells", "how many cells the mesh has along each side", 2, 256)
          .withDefault(SIDE);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("elliptic-pde", "diffusion through a random medium", MESH);
  }

  @Override
  public Model open(ModelRequest request) {
    double[][] modes = modes(Coefficients.count(request, CELLS), request.options().get(MESH));
    return BlockModel.ofPoints(
        List.of("edge"), x -> new double[] {edgeMean(Matrices.multiplyTransposed(modes, x))});
  }

  /**
   * The covariance exp(-‖s - s'‖₁) is a product, and so is each of its modes. Every mesh samples
   * the same field.
   */
  static double[][] modes(int count, int side) {
    KarhunenLoeve line = KarhunenLoeve.of(lag -> Math.exp(-lag), 0, 1, SIDE);
    double[][] along =
        line.modes(SIDE, IntStream.range(0, side).mapToDouble(i -> (i + 0.5) / side).toArray());
    return IntStream.range(0, CELLS)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                pair -> -line.variance(pair / SIDE) * line.variance(pair % SIDE)))
        .limit(count)
        .map(
            pair ->
                IntStream.range(0, side * side)
                    .mapToDouble(
                        cell -> along[pair / SIDE][cell / side] * along[pair % SIDE][cell % side])
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The mean of u on the insulated right edge, by finite volumes; u is 0 on the other three. */
  static double edgeMean(double[] logConductivity) {
    int cells = logConductivity.length;
    int side = (int) Math.sqrt(cells);
    double[] resistance = Arrays.stream(logConductivity).map(log -> Math.exp(-log) / 2).toArray();
    BandMatrix matrix = new BandMatrix(cells, side);
    for (int cell = 0; cell < cells; cell++) {
      int column = cell / side;
      int row = cell % side;
      if (column + 1 < side) {
        matrix.link(cell, cell + side, 1 / (resistance[cell] + resistance[cell + side]));
      }
      if (row + 1 < side) {
        matrix.link(cell, cell + 1, 1 / (resistance[cell] + resistance[cell + 1]));
      }
      int walls = (column == 0 ? 1 : 0) + (row == 0 || row == side - 1 ? 1 : 0);
      matrix.addDiagonal(cell, walls / resistance[cell]);
    }
    double[] source = new double[cells];
    Arrays.fill(source, 1.0 / cells);
    return Arrays.stream(matrix.solve(source), cells - side, cells).sum() / side;
  }
}
