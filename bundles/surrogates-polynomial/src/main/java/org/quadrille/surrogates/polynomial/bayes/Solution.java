package org.quadrille.surrogates.polynomial.bayes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Shape;
import org.quadrille.surrogates.polynomial.expansion.Term;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Recomputable;
import org.quadrille.surrogates.polynomial.fit.Response;
import org.quadrille.surrogates.polynomial.fit.Runs;
import org.quadrille.surrogates.polynomial.fit.WorkBudget;
import org.quadrille.surrogates.polynomial.transform.Scale;

/** A learnt prior, solved at all the runs. */
final class Solution {
  /** The nugget and round-off leave about this error in the mean, in standard deviations. */
  private static final double LEAST_SPREAD = 1e-7;

  private final Runs runs;
  private final Prior prior;
  private final Scale scale;
  private final WorkBudget budget;
  private final Workers workers;
  private final Recomputable<GaussianPosterior> kept;
  private final GaussianPosterior posterior;

  Solution(Runs plain, Learner.Learnt learnt, WorkBudget budget, Workers workers) {
    Runs shaped = plain.under(plain.bases().shaped(learnt.shapes()));
    this.runs = shaped;
    this.prior = learnt.prior();
    this.scale = learnt.scale();
    this.budget = budget;
    this.workers = workers;
    this.kept = new Recomputable<>(() -> posterior(shaped, learnt.prior(), workers));
    this.posterior = kept.get();
  }

  /** The posterior at some runs, with the nugget raised as far as round-off demands. */
  private static GaussianPosterior posterior(Runs runs, Prior prior, Workers workers) {
    ProductKernel kernel = new ProductKernel(runs, prior);
    for (double least = PriorFamily.LEAST_NUGGET; least < 1; least *= 30) {
      double[][] matrix = kernel.lowerTriangle(workers);
      kernel.complete(matrix, m -> ProductKernel.weakGram(runs, prior.weak(), m, workers));
      double nugget = Math.max(prior.nugget(), least * ProductKernel.meanDiagonal(matrix));
      runs.addUnevenNoise(matrix, nugget);
      Optional<GaussianPosterior> posterior =
          GaussianPosterior.of(matrix, nugget, GaussianPosterior.Mean.UNKNOWN_CONSTANT, workers);
      if (posterior.isPresent()) {
        return posterior.get();
      }
    }
    throw refusal();
  }

  /** For runs whose kernel matrix cannot be factored. */
  static InvalidStudyException refusal() {
    return new InvalidStudyException(
        "`pce` cannot fit runs that lie so far out in their distributions; check those");
  }

  /**
   * About how many of the prior's parameters are in effect free, with the choice of its strong
   * inputs.
   */
  double freeParameters() {
    double strong = Math.max(1, prior.strong().length);
    return 2 + strong * (1.1 + Math.log(runs.dimension() / strong) / 2);
  }

  Scale scale() {
    return scale;
  }

  /** Each output's leave-one-out residuals, on its own scale. */
  List<double[]> residuals(List<Response> responses) {

    UnaryOperator<double[]> leaveOut = posterior.leaveOut(runs.units(), workers);
    List<double[]> all = new ArrayList<>();
    for (Response response : responses) {
      double[] values = response.values();
      double[] images = scale.isLinear() ? values : scale.apply(values);
      double[] residuals = leaveOut.apply(posterior.weights(images));
      if (!scale.isLinear()) {
        residuals = Vectors.minus(values, scale.invert(Vectors.minus(images, residuals)));
      }
      all.add(residuals);
    }
    return all;
  }

  /** Writes out the expansion of each column of values, whose residuals are given. */
  List<Fit> fits(List<double[]> columns, List<double[]> residuals) {
    NavigableMap<Term, Double> likeliest = prior.likeliestTerms(runs, budget.writtenTerms());
    List<Term> terms = List.copyOf(likeliest.keySet());
    double[] variances = likeliest.values().stream().mapToDouble(Double::doubleValue).toArray();

    return Parallel.map(
        workers,
        columns.size(),
        o -> {
          workers.checkpoint();
          double[] values = columns.get(o);
          double[] alpha = posterior.weights(values);
          // Never the variance as αᵀQα: near an exact fit α is huge, and that sum cancels.
          double[] coefficients = new double[terms.size()];
          runs.table()
              .forEachColumn(
                  terms,
                  (t, column) -> coefficients[t] = variances[t] * Vectors.dot(column, alpha));
          double mean = Vectors.dot(posterior.constantWeights(), values);
          double factor = Math.max(0, Vectors.dot(alpha, values)) / (runs.size() - 1);
          double spread =
              Math.hypot(Math.sqrt(factor * posterior.constantVariance()), LEAST_SPREAD);
          return new Fit(
              runs,
              new Expansion(runs.bases(), mean, 1, terms, coefficients),
              residuals.get(o),
              new BayesInfluence(
                  runs,
                  prior,
                  kept,
                  posterior.constantWeights(),
                  spread,
                  variances,
                  factor,
                  workers),
              details());
        });
  }

  /** The same for one column. */
  Fit fit(double[] values, double[] residuals) {
    return fits(List.of(values), List.of(residuals)).get(0);
  }

  private Data details() {
    Map<String, Double> kinks = new LinkedHashMap<>();
    Bases bases = runs.bases();
    bases
        .shapes()
        .forEach(
            (input, shape) -> {
              if (shape.kind() == Shape.Kind.KINK) {
                kinks.put(bases.name(input), bases.axis(input).marginal().quantile(shape.at()));
              }
            });
    Data details = Data.EMPTY.with("fit", "bayes");
    return kinks.isEmpty() ? details : details.with("kinks", kinks);
  }
}
