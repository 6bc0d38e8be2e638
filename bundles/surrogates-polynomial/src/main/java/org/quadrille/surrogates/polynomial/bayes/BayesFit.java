package org.quadrille.surrogates.polynomial.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.polynomial.fit.ExtrapolationError;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Response;
import org.quadrille.surrogates.polynomial.fit.Runs;
import org.quadrille.surrogates.polynomial.fit.WorkBudget;
import org.quadrille.surrogates.polynomial.transform.WarpedFit;

/** Polynomial chaos whose coefficients have a Gaussian prior that is learnt from the runs. */
public record BayesFit(WorkBudget budget, Workers workers) {
  /** A fit whose squared error is under this share of the variance needs no rival. */
  private static final double AMPLE = 1e-6;

  /** A prior can be learnt to suit fewer runs than these by chance alone. */
  private static final int FEW_RUNS = 24;

  private static final int FOLDS = 8;

  /** Fits each output. Where they are many, neighbours share a prior and its factorisation. */
  public List<Fit> fit(Runs runs, List<Response> responses) {
    int count = responses.size();
    int groups = Math.min(count, budget.priors());
    return Parallel.map(
            workers,
            groups,
            g -> fitTamely(runs, responses.subList(g * count / groups, (g + 1) * count / groups)))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * A polynomial of high degree can follow a rough output at the runs and be huge in the tails
   * beyond them. It then knows the variance less well than the runs do, and a lower degree is
   * tried.
   */
  private List<Fit> fitTamely(Runs runs, List<Response> responses) {
    List<Fit> fits = new ArrayList<>(fitTogether(runs, responses));
    Optional<Runs> tamed = runs.tamed();
    if (tamed.isEmpty()) {
      return fits;
    }
    int[] wild =
        IntStream.range(0, fits.size())
            .filter(o -> fits.get(o).varianceError() > responses.get(o).varianceError())
            .toArray();
    if (wild.length > 0) {
      List<Fit> tamer =
          fitTamely(tamed.get(), Arrays.stream(wild).mapToObj(responses::get).toList());
      for (int k = 0; k < wild.length; k++) {
        if (tamer.get(k).varianceError() < fits.get(wild[k]).varianceError()) {
          fits.set(wild[k], tamer.get(k));
        }
      }
    }
    return fits;
  }

  private List<Fit> fitTogether(Runs runs, List<Response> responses) {
    Learner learner = new Learner(runs, responses, budget, workers);
    Optional<Fit> warped = Optional.empty();
    Optional<Learner.Learnt> learnt = learner.warped();
    if (learnt.isPresent()) {
      Solution solution = new Solution(runs, learnt.get(), budget, workers);
      double[] residuals =
          residuals(solution, own -> own.warped().orElseGet(own::linear), runs, responses).get(0);
      warped =
          new WarpedFit(workers)
              .unwarp(solution.scale(), solution::fit, responses.get(0).values(), residuals);
    }
    if (warped.filter(fit -> fit.meanSquaredError() < AMPLE).isPresent()) {
      return List.of(warped.get());
    }
    Solution linear = new Solution(runs, learner.linear(), budget, workers);
    List<double[]> residuals = residuals(linear, Learner::linear, runs, responses);
    Response first = responses.get(0);
    double toBeat = first.missedBy(residuals.get(0)).meanSquaredError();
    Optional<Fit> better =
        warped.filter(fit -> first.missedBy(fit.residuals()).meanSquaredError() < toBeat);
    if (better.isPresent() && !runs.haveTails()) {
      return List.of(better.get());
    }
    List<Fit> fits = linear.fits(responses.stream().map(Response::values).toList(), residuals);
    return better.filter(fit -> isBorneOut(fit, fits.get(0))).map(List::of).orElse(fits);
  }

  /**
   * Undoing a logarithm can blow a small error in a tail up into most of the variance. So the
   * warped fit may leave the plain one's interval only by the factor by which it predicts better.
   */
  private static boolean isBorneOut(Fit warped, Fit plain) {
    double gap = Math.abs(warped.expansion().variance() - plain.expansion().variance());
    double halfWidth =
        2 * Math.hypot(plain.varianceError(), ExtrapolationError.of(plain).variance())
            + plain.meanSquaredError();
    return gap * Math.sqrt(warped.meanSquaredError() / plain.meanSquaredError()) < halfWidth;
  }

  /**
   * Each run's leave-one-out residual. The run has shaped the prior too, which flatters that. With
   * very few runs, the prior is learnt again in the same way without each fold.
   */
  private List<double[]> residuals(
      Solution whole, Function<Learner, Learner.Learnt> way, Runs runs, List<Response> responses) {
    if (runs.size() >= FEW_RUNS) {
      double parametersPerRun = whole.freeParameters() / runs.units().length;
      return whole.residuals(responses).stream()
          .map(own -> withoutOptimism(own, parametersPerRun))
          .toList();
    }
    double[][] residuals = new double[responses.size()][runs.size()];
    Folds folds = Folds.of(runs.unitOfEach(), FOLDS);
    workers.forEach(
        folds.count(),
        f -> {
          int[] others = folds.kept(f);
          List<Response> seen = responses.stream().map(r -> r.subset(others)).toList();
          Learner.Learnt learnt =
              way.apply(new Learner(runs.subset(others), seen, budget, workers));
          List<double[]> all = new Solution(runs, learnt, budget, workers).residuals(responses);
          for (int o = 0; o < residuals.length; o++) {
            for (int row : folds.held(f)) {
              residuals[o][row] = all.get(o)[row];
            }
          }
        });
    return List.of(residuals);
  }

  /**
   * Enlarges residuals as Akaike's final prediction error does, which on generated models tells the
   * true error better than folds do. It acts on the odds, since a fit that explains nothing has not
   * overfitted.
   */
  private static double[] withoutOptimism(double[] residuals, double parametersPerRun) {
    double odds = Math.exp(2 * Math.min(1, parametersPerRun));
    double unexplained = Math.min(1, Vectors.dot(residuals, residuals) / residuals.length);
    return Vectors.times(Math.sqrt(odds / (1 + unexplained * (odds - 1))), residuals);
  }
}
