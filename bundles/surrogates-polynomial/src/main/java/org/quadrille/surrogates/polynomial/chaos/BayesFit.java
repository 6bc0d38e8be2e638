package org.quadrille.surrogates.polynomial.chaos;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Term;

/** Polynomial chaos whose coefficients have a Gaussian prior that is learnt from the runs. */
record BayesFit(Effort effort, Workers workers) {
  /** Of outputs that share a prior, this many stand for all while it is learnt. */
  private static final int SPOKESMEN = 16;

  /** The most inputs that screening keeps. */
  private static final int SCREENED = 20;

  /** Fits each output. Where they are many, neighbours share a prior and its factorisation. */
  List<Fit> fit(Runs runs, List<Response> responses) {
    int count = responses.size();
    int groups = Math.min(count, effort.priors());
    return Parallel.map(
            workers,
            groups,
            g -> fitTogether(runs, responses.subList(g * count / groups, (g + 1) * count / groups)))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Fit> fitTogether(Runs runs, List<Response> responses) {
    Prior prior = learn(runs, responses);
    Recomputable<Posterior> kept = new Recomputable<>(() -> Posterior.of(runs, prior, workers));
    Posterior posterior = kept.get();
    List<double[]> residuals =
        effort.hasFewRuns()
            ? refittedResiduals(runs, responses)
            : residuals(runs, posterior, responses);
    SortedMap<Term, Double> likeliest = prior.likeliestTerms(runs, effort.writtenTerms());
    List<Term> terms = List.copyOf(likeliest.keySet());
    double[] variances = likeliest.values().stream().mapToDouble(Double::doubleValue).toArray();
    UnseenVariance unseen = new UnseenVariance(runs, prior, kept, workers);
    return Parallel.map(
        workers,
        responses.size(),
        o -> {
          workers.checkpoint();
          double[] values = responses.get(o).values();
          double[] alpha = posterior.project(values);
          // Never the variance as αᵀQα: near an exact fit α is huge, and that sum cancels.
          double[] coefficients = new double[terms.size()];
          runs.table()
              .forEachColumn(
                  terms,
                  (t, column) -> coefficients[t] = variances[t] * Vectors.dot(column, alpha));
          double mean = Vectors.dot(posterior.meanWeights(), values);
          double scale = Vectors.dot(alpha, values) / (runs.size() - 1);
          return new Fit(
              new Expansion(runs.bases(), mean, 1, terms, coefficients),
              residuals.get(o),
              new BayesInfluence(runs, kept, posterior.meanWeights(), variances, unseen, scale),
              Data.EMPTY.with("fit", "bayes"));
        });
  }

  private Prior learn(Runs runs, List<Response> responses) {
    int count = Math.min(SPOKESMEN, responses.size());
    List<Response> spokesmen =
        IntStream.range(0, count)
            .mapToObj(k -> responses.get((2 * k + 1) * responses.size() / (2 * count)))
            .toList();
    int[] rows = runs.mostTelling(effort.learningRuns(), spokesmen.get(0).values());
    Runs learning = runs.subset(rows);
    List<double[]> outputs = spokesmen.stream().map(r -> Runs.pick(r.values(), rows)).toList();
    PriorFamily family = new PriorFamily(learning, strongInputs(runs, spokesmen));
    return new Likelihood(learning, outputs, family, workers)
        .maximise(effort.likelihoodEvaluations());
  }

  /** All inputs, or of very many those that a sparse fit finds strongest. */
  private int[] strongInputs(Runs runs, List<Response> responses) {
    if (!effort.screens()) {
      return IntStream.range(0, runs.dimension()).toArray();
    }
    double[] strength = new double[runs.dimension()];
    for (Response response : responses) {
      Expansion expansion = new SparseFit(effort, workers).fit(runs, response).expansion();
      for (int t = 0; t < expansion.terms().size(); t++) {
        Term term = expansion.terms().get(t);
        for (int k = 0; k < term.order(); k++) {
          strength[term.input(k)] += expansion.coefficients()[t] * expansion.coefficients()[t];
        }
      }
    }
    return IntStream.range(0, strength.length)
        .filter(j -> strength[j] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -strength[j]))
        .limit(SCREENED)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  private List<double[]> residuals(Runs runs, Posterior posterior, List<Response> responses) {
    UnaryOperator<double[]> leaveOut = posterior.leaveOut(runs.units(), workers);
    return responses.stream().map(r -> leaveOut.apply(posterior.project(r.values()))).toList();
  }

  /** Each run's leave-one-out residual under a prior that was learnt without its fold. */
  private List<double[]> refittedResiduals(Runs runs, List<Response> responses) {
    double[][] residuals = new double[responses.size()][runs.size()];
    List<int[]> folds = runs.folds(effort.priorFolds());
    workers.forEach(
        folds.size(),
        f -> {
          int[] others = runs.without(folds.get(f));
          Prior prior =
              learn(runs.subset(others), responses.stream().map(r -> r.subset(others)).toList());
          List<double[]> all = residuals(runs, Posterior.of(runs, prior, workers), responses);
          for (int o = 0; o < residuals.length; o++) {
            for (int row : folds.get(f)) {
              residuals[o][row] = all.get(o)[row];
            }
          }
        });
    return List.of(residuals);
  }
}
