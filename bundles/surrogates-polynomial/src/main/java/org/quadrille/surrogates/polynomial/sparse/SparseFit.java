package org.quadrille.surrogates.polynomial.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Term;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Response;
import org.quadrille.surrogates.polynomial.fit.Runs;
import org.quadrille.surrogates.polynomial.fit.WorkBudget;

/**
 * Adaptive sparse least squares: terms enter by orthogonal matching pursuit, and the leave-one-out
 * error says when to stop (Blatman and Sudret, "Adaptive sparse polynomial chaos expansion based on
 * least angle regression", with pursuit in place of least angles).
 */
public record SparseFit(WorkBudget budget, int mostTerms, Workers workers) {
  /** A fit with as many terms as are affordable. */
  public static SparseFit full(WorkBudget budget, Workers workers) {
    return new SparseFit(budget, budget.sparseTerms(), workers);
  }

  /** A fit that only looks for a model of few terms, where it can beat the Bayesian one. */
  public static SparseFit brief(WorkBudget budget, Workers workers) {
    return new SparseFit(budget, budget.briefTerms(), workers);
  }

  /** A fit whose residuals flatter it, since the runs that they leave out chose its terms. */
  public Fit fit(Runs runs, Response response) {
    GrowingLeastSquares model = new GrowingLeastSquares(response.values());
    Candidates candidates = new Candidates(runs, budget.sparseCandidates());
    List<Term> terms = new ArrayList<>();
    int most = Math.min(mostTerms, runs.size() - 3);
    int best = 0;
    double leastError = model.correctedError();
    double[] residuals = model.leaveOneOut();
    // A few terms past the last gain, because the last terms of an exact fit gain everything.
    int patience = 10 + Math.min(runs.dimension(), runs.size() / 8);
    boolean isExact = false;
    while (!isExact && terms.size() < Math.min(most, best + best / 3 + patience)) {
      workers.checkpoint();
      int before = terms.size();
      List<Candidates.Scored> batch = candidates.best(model.residuals(), 1 + before / 6);
      for (int b = 0; b < batch.size() && !isExact && terms.size() < most; b++) {
        Term term = batch.get(b).term();
        double[] column = runs.table().column(term);
        // Terms that entered since the scoring may have taken what this one had to offer.
        if (b > 0 && Candidates.score(term, column, model.residuals()) < batch.get(b).score() / 2) {
          continue;
        }
        candidates.remove(term);
        if (model.add(column)) {
          terms.add(term);
          candidates.addNeighbours(term);
          isExact = model.correctedError() <= response.exactness();
          double error =
              model.correctedError() * luck(terms.size(), candidates.size(), runs.size());
          if (isExact || error < leastError) {
            best = terms.size();
            leastError = error;
            residuals = model.leaveOneOut();
          }
        }
      }
      if (batch.isEmpty()) {
        break;
      }
    }
    Expansion expansion = sorted(runs, terms.subList(0, best), model.coefficients(best + 1));
    return new Fit(
        runs,
        expansion,
        residuals,
        new LeastSquaresInfluence(runs, expansion.terms()),
        Data.EMPTY.with("fit", "sparse"));
  }

  /** The fit with honest residuals: of fits that chose their terms without those runs too. */
  public Fit validated(Runs runs, Response response, Fit fit) {
    if (response.isMatchedBy(fit)) {
      return fit;
    }
    Folds folds = Folds.of(runs.unitOfEach(), budget.sparseFolds());
    double[] predictions =
        folds.predict(
            workers,
            f ->
                fit(runs.subset(folds.kept(f)), response.subset(folds.kept(f)))
                    .expansion()
                    .predict(runs.points(folds.held(f))));
    return fit.withResiduals(Vectors.minus(response.values(), predictions));
  }

  /** By how much the best k of many candidates lower the error by luck alone. */
  private static double luck(int k, int candidates, int runs) {
    return StrictMath.exp(k * StrictMath.log1p((double) candidates / k) / runs);
  }

  private static Expansion sorted(Runs runs, List<Term> terms, double[] coefficients) {
    Map<Term, Double> sorted = new TreeMap<>();
    for (int t = 0; t < terms.size(); t++) {
      sorted.put(terms.get(t), coefficients[t + 1]);
    }
    return new Expansion(
        runs.bases(),
        coefficients[0],
        1,
        List.copyOf(sorted.keySet()),
        sorted.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
