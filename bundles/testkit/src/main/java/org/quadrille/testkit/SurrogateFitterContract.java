package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Estimate;

/** What every {@link SurrogateFitter} promises, of whichever capabilities it offers. */
@ConsumerType
public abstract class SurrogateFitterContract extends ProviderContract<SurrogateFitter> {
  private static final double[][] PROBES = TrialModel.randomInputs(200, -1);

  /** For subclasses. */
  protected SurrogateFitterContract() {}

  @Override
  protected int budget() {
    return 128;
  }

  @Override
  protected int repeats() {
    return 20;
  }

  @Override
  protected double leastCoverage() {
    return 0.7;
  }

  /** The fit has all that the plan promised, and the plan does not depend on the budget. */
  @Test
  public void offersWhatItPlanned() {
    SurrogatePlan plan = plan(1);
    Surrogate surrogate = fit(1);
    for (Capability capability : plan.capabilities()) {
      Optional<?> part =
          switch (capability) {
            case PREDICTION -> surrogate.predictor();
            case CONTROLS -> surrogate.controls();
            case INTEGRAL -> surrogate.integral();
            case VARIANCE_SHARES -> surrogate.varianceShares();
            case NODAL_FIT -> surrogate.nodalFit();
          };
      assertThat(part).as(capability.name()).isPresent();
    }
    assertThat(provider().plan(setup(4L * budget(), 1)).trainingLimit())
        .as("the training limit at four times the budget")
        .isEqualTo(plan.trainingLimit());
  }

  /** It explains over half of the variance at new points, and the same runs give the same fit. */
  @Test
  public void predictsNewPoints() {
    for (Predictor predictor : fit(1).predictor().stream().toList()) {
      double[] predictions = predictor.predict(PROBES);
      assertThat(explained(TrialModel.evaluate(PROBES), predictions)).as("Q²").isGreaterThan(0.5);
      assertThat(fit(1).predictor().orElseThrow().predict(PROBES)).isEqualTo(predictions);
    }
  }

  /** Where it says how unsure it is, that is within a factor of 30 of its errors at new points. */
  @Test
  public void knowsHowUnsureItIs() {
    Optional<Predictor> predictor = fit(1).predictor();
    Optional<double[]> deviations = predictor.flatMap(own -> own.standardDeviations(PROBES));
    if (deviations.isEmpty()) {
      return;
    }
    double[] values = TrialModel.evaluate(PROBES);
    double q2 = explained(values, predictor.orElseThrow().predict(PROBES));
    double error = TrialModel.SD * Math.sqrt(1 - q2);
    double stated =
        Math.sqrt(Arrays.stream(deviations.get()).map(sd -> sd * sd).average().orElseThrow());
    assertThat(Arrays.stream(deviations.get()))
        .hasSize(values.length)
        .allMatch(sd -> sd >= 0, "is not negative");
    assertThat(stated + 1e-6).as("the stated error").isBetween(error / 30, 30 * (error + 1e-6));
  }

  /** What it saves gives the same predictions again. */
  @Test
  public void restoresWhatItSaved() {
    Surrogate surrogate = fit(1);
    Providers providers = setup(budget(), 1).providers();
    for (Predictor predictor : surrogate.predictor().stream().toList()) {
      SurrogateFitter fitter = providers.get(SurrogateFitter.class, surrogate.id());
      Predictor restored = fitter.restore(predictor.save(), TrialModel.INPUTS, providers);
      assertThat(restored.predict(PROBES)).containsExactly(predictor.predict(PROBES), within(1e-9));
    }
  }

  /**
   * The controls' means are exact, or as near as it says, since any error in them becomes a bias of
   * the answer.
   */
  @Test
  public void controlsHaveTheMeansThatTheyClaim() {
    Quadrature line = Quadrature.of(0, 1, 3, u -> 1);
    int side = line.nodes().length;
    double[][] grid = new double[TrialModel.DIMENSION][side * side * side];
    double[] ones = DoubleStream.generate(() -> 1).limit(grid[0].length).toArray();
    Quadrature cube = new Quadrature(ones, ones.clone());
    for (int i = 0; i < ones.length; i++) {
      for (int j = 0, rest = i; j < grid.length; j++, rest /= side) {
        grid[j][i] = line.nodes()[rest % side];
        cube.weights()[i] *= line.weights()[rest % side];
      }
    }
    double[][] points = TrialModel.inputs(grid);
    for (Controls controls : fit(1).controls().stream().toList()) {
      double[][] values = controls.at(points, TrialModel.columns(plan(1).columns(), points));
      double[] means =
          Arrays.stream(values).mapToDouble(own -> cube.meanOfProduct(own, ones)).toArray();
      assertThat(controls.names()).hasSize(means.length);
      assertThat(controls.means()).containsExactly(means, within(1e-5 + 5 * controls.meanError()));
    }
  }

  /** Out of sample means out of sample: pure noise cannot be predicted. */
  @Test
  public void doesNotPredictNoise() {
    SurrogatePlan plan = plan(1);
    double[][] inputs = trainingInputs(plan, 1);
    double[] noise = new SplittableRandom(7).doubles(inputs[0].length).toArray();
    plan.fit(Training.of(inputs, noise))
        .get(0)
        .outOfSamplePredictions()
        .ifPresent(
            predictions ->
                assertThat(explained(noise, predictions)).as("Q² of noise").isLessThan(0.3));
  }

  /** The intervals of the mean, the variance and the indices cover, and say something. */
  @Test
  public void intervalsCover() {
    List<Surrogate> fits = IntStream.range(0, repeats()).mapToObj(this::fit).toList();
    assertHonest(
        "the mean", TrialModel.MEAN, fits.stream().flatMap(fit -> fit.integral().stream()));
    List<VarianceShares> splits =
        fits.stream().flatMap(fit -> fit.varianceShares().stream()).toList();
    assertHonest(
        "the variance", TrialModel.VARIANCE, splits.stream().map(VarianceShares::variance));
    for (VarianceShares.Kind kind : VarianceShares.Kind.values()) {
      List<Integer> inputs = kind == VarianceShares.Kind.INTERACTION ? List.of(0, 1) : List.of(0);
      VarianceShares.Share share = new VarianceShares.Share(kind, inputs);
      assertHonest(
          share.toString(),
          TrialModel.index(kind, inputs),
          splits.stream().map(split -> split.indices(List.of(share)).get(0)));
    }
    assertHonest(
        "a Shapley effect",
        TrialModel.index(VarianceShares.Kind.CLOSED, List.of(0))
            + TrialModel.index(VarianceShares.Kind.INTERACTION, List.of(0, 1)) / 2,
        splits.stream()
            .limit(5)
            .flatMap(split -> split.shapley().stream())
            .map(effects -> effects.get(0)));
  }

  private void assertHonest(String subject, double truth, Stream<Estimate> estimates) {
    Trials trials = new Trials(subject, truth, estimates.toList());
    if (trials.estimates().stream().anyMatch(Estimate::hasInterval)) {
      trials.assertCoverage(leastCoverage());
      trials.assertHalfWidthAtMost(8 * trials.rootMeanSquareError() + 0.05);
    }
  }

  private static double explained(double[] values, double[] predictions) {
    assertThat(predictions).hasSameSizeAs(values);
    double mean = Arrays.stream(values).average().orElseThrow();
    double errors =
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.pow(values[i] - predictions[i], 2))
            .sum();
    return 1 - errors / Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
  }

  private SurrogatePlan plan(long seed) {
    return provider().plan(setup(budget(), seed));
  }

  private Surrogate fit(long seed) {
    SurrogatePlan plan = plan(seed);
    double[][] inputs = trainingInputs(plan, seed);
    List<Surrogate> fits = plan.fit(Training.of(inputs, TrialModel.evaluate(inputs)));
    assertThat(fits).as("the surrogates of one output").hasSize(1);
    return fits.get(0);
  }

  private double[][] trainingInputs(SurrogatePlan plan, long seed) {
    double[][] nodes = TrialModel.inputs(plan.nodes().orElse(new double[TrialModel.DIMENSION][0]));
    assertThat(nodes[0].length).as("its own nodes").isLessThanOrEqualTo(budget());
    double[][] drawn =
        TrialModel.randomInputs(Math.min(plan.trainingLimit(), budget() - nodes[0].length), seed);
    return IntStream.range(0, nodes.length)
        .mapToObj(
            j -> DoubleStream.concat(Arrays.stream(nodes[j]), Arrays.stream(drawn[j])).toArray())
        .toArray(double[][]::new);
  }
}
