package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.TailSample;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.reliability.FailureExperiment;
import org.quadrille.reliability.LimitState;

/**
 * The processes of {@code active} for some limits, for a question that moves the inputs'
 * distributions. Points are in the standard normal space: a coordinate for each input, then those
 * of the noise, and then any that the move reads.
 */
public final class FittedLimits {
  /** The most runs that the processes learn from. */
  public static final int MOST_RUNS = 400;

  private final KnownRuns runs;
  private final SystemModel model;

  private FittedLimits(KnownRuns runs, SystemModel model) {
    this.runs = runs;
    this.model = model;
  }

  /** How the processes see the inputs. */
  public static final class Frame {
    private final Features features;

    /** For the inputs of a context, on the scales of other distributions that cover all runs. */
    public Frame(ExperimentContext context, List<Input> scales) {
      this.features = Features.of(context).on(scales);
    }
  }

  /** How much of the covariances and the outputs' scales a fit learns. */
  public enum Learning {
    /** It keeps the covariances of the fit before. */
    NONE,
    /** It goes on from the fit before. */
    ONWARDS,
    /** It also starts from the prior. */
    AFRESH
  }

  /**
   * Fits some runs; nothing if too few gave a number.
   *
   * @param asGiven whether a clamped or rounded output is modelled as it is, and not as a bound
   */
  public static Optional<FittedLimits> of(
      Frame frame,
      LimitState state,
      boolean asGiven,
      List<Runs> told,
      Optional<FittedLimits> before,
      Learning learning) {
    KnownRuns all = KnownRuns.of(frame.features.context(), state, frame.features, told, MOST_RUNS);
    KnownRuns runs = asGiven ? all.takenAsGiven() : all;
    if (!runs.areEnough()) {
      return Optional.empty();
    }
    List<MarginProcess.Hyperparameters> earlier =
        before.stream()
            .flatMap(own -> own.model.parts().stream())
            .map(MarginProcess::parameters)
            .toList();
    boolean keeps =
        learning == Learning.NONE && earlier.size() == runs.parts() && runs.areSuitedBy(earlier);
    return Optional.of(
        new FittedLimits(
            runs,
            runs.fit(keeps ? earlier : runs.learn(earlier, learning == Learning.AFRESH, true))));
  }

  /**
   * The same with a move: from the inputs' values at some points, and those points, to other
   * values.
   */
  public FittedLimits moved(BinaryOperator<double[][]> move) {
    return new FittedLimits(runs, model.with(model.features().moved(move)));
  }

  /** The same, where a run without a number does not count as a failure. */
  public FittedLimits withoutCrashes() {
    return new FittedLimits(runs, model.withoutCrashes());
  }

  /** How many of their standard deviations the bounds of the processes lie from the mean. */
  public static double reach(double confidence) {
    return ActiveAnswer.SPARE * CriticalValues.normal(confidence);
  }

  /** The number of a point's coordinates, for the inputs and the noise. */
  public int dimension() {
    return model.dimension();
  }

  public boolean isNoisy() {
    return model.mixing().length > 0;
  }

  /** The system's margin, if each process is so many standard deviations off. */
  public double[] margins(double[][] points, double shift) {
    return model.margins(points, shift);
  }

  /** The same for the margin that is negative where runs give no number, if any has not. */
  public Optional<double[]> working(double[][] points, double shift) {
    return model
        .crashes()
        .map(
            crashes -> {
              double[][] belief = crashes.meansAndDeviations(model.at(points));
              return Vectors.plus(belief[0], shift, belief[1]);
            });
  }

  /** The first limit's output at a margin. */
  public double output(double margin) {
    return model.limits().get(0).output(margin);
  }

  /** The inputs' values at some points. */
  public double[][] inputs(double[][] points) {
    return model.features().values(points);
  }

  /** Each limit's output at some points, and the standard deviation of its error. */
  public List<double[][]> outputs(double[][] points) {
    double[][][] beliefs = model.withoutCrashes().beliefs(points, true);
    return IntStream.range(0, beliefs.length)
        .mapToObj(k -> outputs(model.limits().get(k), beliefs[k][0], beliefs[k][1]))
        .toList();
  }

  private static double[][] outputs(MarginProcess process, double[] means, double[] deviations) {
    double[] errors = new double[means.length];
    for (int i = 0; i < errors.length; i++) {
      double up = process.output(means[i] + deviations[i]);
      errors[i] = Math.abs(up - process.output(means[i] - deviations[i])) / 2;
    }
    return new double[][] {Arrays.stream(means).map(process::output).toArray(), errors};
  }

  /**
   * The covariances of one output's errors at some points, as correlations. What they leave of 1 is
   * the doubt about the noise.
   */
  public double[][] correlations(int limit, double[][] points) {
    MarginProcess process = model.limits().get(limit);
    double[] deviations = model.withoutCrashes().beliefs(points, true)[limit][1];
    double[][] errors = process.errors(model.at(points));
    for (int i = 0; i < errors.length; i++) {
      for (int k = 0; k < errors.length; k++) {
        errors[i][k] *= process.inflation() * process.inflation() / deviations[i] / deviations[k];
      }
    }
    return errors;
  }

  /**
   * Points whose runs tell most about where the margin has a level, one after the other.
   *
   * @param level NaN if the margin matters at every point alike
   */
  public Supplier<Optional<double[]>> mostTelling(TailSample sample, double level) {
    double[][][] beliefs = model.beliefs(sample.points(), true);
    for (int k = 0; k < model.limits().size(); k++) {
      beliefs[k][0] =
          Double.isNaN(level)
              ? new double[beliefs[k][0].length]
              : Vectors.minus(beliefs[k][0], level);
    }
    return Doubt.of(model, true, sample, beliefs)::mostTelling;
  }

  /**
   * What {@code [failure]} says under other distributions.
   *
   * @param near the runs that count as seen there
   */
  public Conclusion conclude(ExperimentContext context, Runs near) {
    SystemModel there = model.with(model.features().under(context));
    KnownRuns known =
        KnownRuns.of(context, runs.state(), there.features(), List.of(near), MOST_RUNS);
    Finding<Failure> found =
        runs.canBeFitted()
            ? new ActiveAnswer(context, runs, List.of(), List.of())
                .of(there, Optional.empty(), false)
            : new ActiveAnswer(context, known, List.of(), List.of()).byCounting();
    return FailureExperiment.conclusion(context, runs.state(), found, near, there::atValues);
  }
}
