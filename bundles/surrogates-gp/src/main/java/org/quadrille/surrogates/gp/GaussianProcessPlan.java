package org.quadrille.surrogates.gp;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.numerics.validation.WeightedPlan;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.gp.integration.ProjectedDistribution;
import org.quadrille.surrogates.gp.integration.Space;
import org.quadrille.surrogates.gp.kernels.Multiscale;
import org.quadrille.surrogates.gp.kernels.SquaredExponential;
import org.quadrille.surrogates.gp.learning.FixedSubspaceLearner;
import org.quadrille.surrogates.gp.learning.Learner;
import org.quadrille.surrogates.gp.learning.LengthLearner;
import org.quadrille.surrogates.gp.learning.Rank;
import org.quadrille.surrogates.gp.learning.SlicedReduction;
import org.quadrille.surrogates.gp.learning.SubspaceLearner;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Kernel;

/**
 * The choices of one study, checked against its inputs and its budget.
 *
 * @param kernel the one that the study names, or else the squared exponential
 */
record GaussianProcessPlan(
    Setup setup, Space space, Kernel kernel, Subspace.Method method, Learner learner, int leastRuns)
    implements WeightedPlan {
  static final int MOST_RUNS = 2048;
  private static final int MOST_INPUTS = 1000;
  private static final int MOST_REDUCED_INPUTS = 500;
  private static final int LEAST_RUNS = 4;

  static GaussianProcessPlan of(Setup setup) {
    Options options = setup.options();
    Subspace subspace = options.get(GaussianProcessFitter.SUBSPACE);
    boolean isSought =
        subspace.method() != Subspace.Method.NONE && subspace.method() != Subspace.Method.GIVEN;
    int d = setup.dimension();
    int mostInputs = isSought ? MOST_REDUCED_INPUTS : MOST_INPUTS;
    if (d > mostInputs) {
      throw options.invalid(
          "`gp` "
              + (isSought ? "seeks a subspace among" : "takes")
              + " at most "
              + mostInputs
              + " inputs, not "
              + d
              + "; use `pce`");
    }
    int leastRuns = isSought ? 2 * d + LEAST_RUNS : LEAST_RUNS;
    if (setup.budget() < leastRuns) {
      throw options.invalid(tooFew(leastRuns, setup.budget(), isSought));
    }
    if (!isSought && options.get(GaussianProcessFitter.RANK).most() < Integer.MAX_VALUE) {
      throw options.invalid(
          GaussianProcessFitter.RANK, "`rank` needs `subspace` to be auto, lad, sir or save");
    }
    Space space = Space.of(setup.inputs());
    if (options.get(GaussianProcessFitter.DISTRIBUTIONS)
        == GaussianProcessFitter.Distributions.REWEIGHT) {
      Reweighting.check(setup);
    }
    // A fold has seven eighths of the runs, and some runs may fail.
    int leastFitted = isSought ? d + 2 : 2;
    Kernel kernel = kernel(setup);
    return new GaussianProcessPlan(
        setup,
        space,
        kernel,
        subspace.method(),
        learner(setup, space, kernel, subspace),
        leastFitted);
  }

  private static boolean namesKernel(Setup setup) {
    return !setup
        .options()
        .get(GaussianProcessFitter.KERNEL)
        .equals(GaussianProcessFitter.ANY_KERNEL);
  }

  private static Kernel kernel(Setup setup) {
    String id =
        namesKernel(setup)
            ? setup.options().get(GaussianProcessFitter.KERNEL)
            : SquaredExponential.ID;
    try {
      return Kernel.of(setup.providers(), id);
    } catch (InvalidStudyException unusable) {
      throw setup.options().invalid(GaussianProcessFitter.KERNEL, unusable.getMessage());
    }
  }

  private static String tooFew(long least, long runs, boolean isSought) {
    return "`gp` needs at least "
        + least
        + " runs"
        + (isSought ? " to find a subspace" : "")
        + ", not "
        + runs;
  }

  private static Learner learner(Setup setup, Space space, Kernel kernel, Subspace subspace) {
    LengthLearner lengths = new LengthLearner(kernel, setup.workers());
    if (subspace.method() == Subspace.Method.NONE) {
      return lengths;
    }
    if (kernel.largestStretch() > ProjectedDistribution.MOST_STRETCH && !space.isGaussian()) {
      throw setup
          .options()
          .invalid(
              GaussianProcessFitter.KERNEL,
              "in a subspace this kernel needs normal or lognormal inputs; use `multiscale`");
    }
    if (subspace.method() == Subspace.Method.GIVEN) {
      double[][] directions = subspace.directions(setup, space);
      checkRank(setup, space, GaussianProcessFitter.SUBSPACE, directions.length, 20);
      return new FixedSubspaceLearner(runs -> directions, true, lengths);
    }
    Rank asked = setup.options().get(GaussianProcessFitter.RANK);
    boolean isAuto = subspace.method() == Subspace.Method.AUTO;
    int most =
        checkRank(
            setup,
            space,
            GaussianProcessFitter.RANK,
            asked.least(),
            isAuto ? Fit.MOST_LOW_RANK : 20);
    int wanted = Math.min(asked.most(), setup.options().get(GaussianProcessFitter.MAX_RANK));
    int offered = Math.min(most, Math.max(asked.least(), wanted));
    Rank rank = new Rank(asked.least(), offered, asked.criterion());
    return isAuto
        ? new SubspaceLearner(
            rank,
            Kernel.of(setup.providers(), SquaredExponential.ID),
            Kernel.of(setup.providers(), Multiscale.ID),
            namesKernel(setup) ? Optional.of(kernel) : Optional.empty(),
            setup.workers())
        : new FixedSubspaceLearner(
            new SlicedReduction(
                SlicedReduction.Method.valueOf(subspace.method().name()), rank, setup.workers()),
            false,
            lengths);
  }

  /** Gives the highest rank that is possible. */
  private static int checkRank(Setup setup, Space space, Option<?> option, int rank, int limit) {
    int most =
        Math.min(setup.dimension(), space.isGaussian() ? limit : ProjectedDistribution.MOST_RANK);
    if (rank > most) {
      throw setup
          .options()
          .invalid(
              option,
              "for these inputs the subspace has at most " + most + " directions, not " + rank);
    }
    return most;
  }

  /** Each output has a matrix of its own, which takes cubic time. */
  @Override
  public int trainingLimit() {
    int forOutputs = setup.outputs() > 100 ? 512 : setup.outputs() > 16 ? 1024 : MOST_RUNS;
    return Math.min(MOST_RUNS, Math.max(forOutputs, 6 * setup.dimension()));
  }

  @Override
  public List<Surrogate> fit(Training training, double[] weights) {
    if (training.size() < leastRuns) {
      throw new InvalidStudyException(tooFew(leastRuns, training.size(), leastRuns > 2));
    }
    double[][] x = space.standardise(training.inputs());
    return Parallel.map(
        setup.workers(),
        training.outputs().length,
        k -> new GaussianProcess(this, training, weights, x, k));
  }
}
