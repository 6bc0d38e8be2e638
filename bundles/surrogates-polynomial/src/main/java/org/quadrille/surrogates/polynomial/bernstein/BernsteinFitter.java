package org.quadrille.surrogates.polynomial.bernstein;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;

/** The model's Bernstein polynomial, whose integral is the average over its grid. */
@Component(service = SurrogateFitter.class)
@ProviderId("bernstein")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class BernsteinFitter implements SurrogateFitter {
  static final String ID = "bernstein";

  /** An interval needs this many runs besides the grid. */
  private static final int LEAST_OTHER_RUNS = 2;

  private static final int MOST_DEFAULT_DEGREE = 10;
  private static final int MOST_DEFAULT_NODES = 4096;

  private static final Data ONE_DEGREE =
      Data.EMPTY.with("type", "integer").with("minimum", 1).with("maximum", Grid.MOST_DEGREE);

  private static final Option<IntFunction<int[]>> DEGREE =
      Option.of(
          "degree",
          "the grid has degree + 1 points along each input; by default at most half of the runs",
          "a whole number from 1 to " + Grid.MOST_DEGREE + ", or a list with one for each input",
          Data.EMPTY.with(
              "anyOf",
              List.of(ONE_DEGREE, Data.EMPTY.with("type", "array").with("items", ONE_DEGREE))),
          BernsteinFitter::readDegrees);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(ID, "the Bernstein polynomial on a grid, for a few bounded inputs", DEGREE)
        .citing("Blaga, Reducing of variance by a combined scheme based on Bernstein polynomials");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    setup.inputs().forEach(input -> requireBounded(input, setup.options()));
    int[] degrees =
        setup
            .options()
            .find(DEGREE)
            .map(given -> given.apply(setup.dimension()))
            .orElseGet(() -> alike(setup.dimension(), defaultDegree(setup)));
    if (degrees.length != setup.dimension()) {
      throw setup
          .options()
          .invalid(
              DEGREE,
              "`degree` lists "
                  + degrees.length
                  + " numbers; give one number, or one for each of the "
                  + setup.dimension()
                  + " inputs that vary");
    }
    requireAffordable(Grid.nodeCount(degrees), degrees, setup);
    return new Plan(new Grid(degrees, setup.inputs(), setup.providers()));
  }

  @Override
  public Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    return BernsteinPolynomial.restore(saved, inputs, providers);
  }

  private static void requireBounded(Input input, Options options) {
    Marginal marginal = Marginal.of(input.distribution());
    if (Double.isInfinite(marginal.low()) || Double.isInfinite(marginal.high())) {
      throw options.invalid(
          "`bernstein` runs the model at the ends of each input's range, and `"
              + input.name()
              + "` is unbounded; give it a finite `truncate`, or choose another surrogate");
    }
  }

  private static void requireAffordable(double nodes, int[] degrees, Setup setup) {
    String grid =
        "the grid of `bernstein` takes "
            + (nodes < 1e15 ? Long.toString((long) nodes) : "over 10^15")
            + " runs";
    String smaller =
        Arrays.stream(degrees).anyMatch(degree -> degree > 1)
            ? "lower `degree`"
            : "choose another surrogate for so many inputs";
    if (nodes > Grid.MOST_NODES) {
      throw setup
          .options()
          .invalid(DEGREE, grid + ", past its limit of " + Grid.MOST_NODES + "; " + smaller);
    } else if (nodes + LEAST_OTHER_RUNS > (double) setup.budget()) {
      throw setup
          .options()
          .invalid(
              DEGREE,
              grid
                  + " and the budget is "
                  + setup.budget()
                  + "; raise `runs` to at least "
                  + ((long) nodes + LEAST_OTHER_RUNS)
                  + ", or "
                  + smaller);
    }
  }

  private static int defaultDegree(Setup setup) {
    double allowed = Math.min(MOST_DEFAULT_NODES, (double) setup.budget() / 2);
    int degree = MOST_DEFAULT_DEGREE;
    while (degree > 1 && Grid.nodeCount(alike(setup.dimension(), degree)) > allowed) {
      degree--;
    }
    return degree;
  }

  private static int[] alike(int dimension, int degree) {
    return IntStream.range(0, dimension).map(input -> degree).toArray();
  }

  /** The degrees, as a function of the number of inputs. */
  private static Optional<IntFunction<int[]>> readDegrees(Object value) {
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    int[] degrees = new int[items.size()];
    for (int j = 0; j < degrees.length; j++) {
      double degree = items.get(j) instanceof Number number ? number.doubleValue() : 0;
      if (degree < 1 || degree > Grid.MOST_DEGREE || degree != Math.rint(degree)) {
        return Optional.empty();
      }
      degrees[j] = (int) degree;
    }
    return Optional.of(dimension -> value instanceof List ? degrees : alike(dimension, degrees[0]));
  }

  private record Plan(Grid grid) implements SurrogatePlan {
    @Override
    public Set<Capability> capabilities() {
      return Set.of(Capability.PREDICTION, Capability.CONTROLS, Capability.NODAL_FIT);
    }

    @Override
    public int trainingLimit() {
      return 0;
    }

    @Override
    public Optional<double[][]> nodes() {
      return Optional.of(grid.unitNodes());
    }

    @Override
    public List<Surrogate> fit(Training training) {
      if (training.size() < grid.size()) {
        throw new InvalidStudyException(
            (grid.size() - training.size())
                + " of the "
                + grid.size()
                + " runs on the grid failed, and `bernstein` needs them all; the grid includes the"
                + " ends of each input's range");
      }
      return Arrays.stream(training.outputs())
          .<Surrogate>map(values -> new BernsteinPolynomial(grid, values))
          .toList();
    }
  }
}
