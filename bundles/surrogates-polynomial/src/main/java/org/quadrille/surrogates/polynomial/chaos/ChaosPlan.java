package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.validation.WeightedPlan;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.polynomial.bayes.BayesFit;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Response;
import org.quadrille.surrogates.polynomial.fit.Runs;
import org.quadrille.surrogates.polynomial.fit.WorkBudget;
import org.quadrille.surrogates.polynomial.sparse.SparseFit;

/** Fits every output, in the way that was asked for or that predicts best. */
record ChaosPlan(Setup setup, Bases bases, ChaosFitter.Method method, int degree, boolean adapts)
    implements WeightedPlan {
  static final int LEAST_RUNS = 4;
  private static final int LEAST_UNITS = 3;

  @Override
  public int trainingLimit() {
    return WorkBudget.trainingLimit(setup.dimension(), setup.outputs());
  }

  @Override
  public List<Surrogate> fit(Training training, double[] weights) {
    return fit(training, weights, UnaryOperator.identity());
  }

  @Override
  public Optional<List<Surrogate>> fitNoisy(Training training, double[] weights, double[] noise) {
    return method == ChaosFitter.Method.SPARSE
        ? Optional.empty()
        : Optional.of(fit(training, weights, runs -> runs.withNoise(noise)));
  }

  private List<Surrogate> fit(Training training, double[] weights, UnaryOperator<Runs> noisy) {
    if (training.size() < LEAST_RUNS) {
      throw new InvalidStudyException(
          "`pce` needs at least " + LEAST_RUNS + " successful runs, not " + training.size());
    }
    Runs runs = noisy.apply(Runs.of(bases, degree, training.inputs(), training.units()));
    if (runs.units().length < LEAST_UNITS) {
      throw new InvalidStudyException(
          "`pce` needs at least " + LEAST_UNITS + " runs that are no mirror images of each other");
    }
    List<Response> responses =
        Arrays.stream(training.outputs())
            .map(output -> Response.of(output, runs.unitOfEach(), weights))
            .toList();
    WorkBudget budget = new WorkBudget(runs.size(), runs.dimension(), responses.size(), adapts);
    List<Fit> fits = fit(runs, responses, budget);

    int controlTerms = WorkBudget.controlTerms(training.laterRuns(), responses.size());
    return IntStream.range(0, fits.size())
        .<Surrogate>mapToObj(
            o ->
                new ChaosSurrogate(responses.get(o), fits.get(o), setup.confidence(), controlTerms))
        .toList();
  }

  private List<Fit> fit(Runs runs, List<Response> responses, WorkBudget budget) {
    Workers workers = setup.workers();
    BayesFit bayes = new BayesFit(budget, workers);
    if (method == ChaosFitter.Method.BAYES || runs.noise().isPresent()) {
      return bayes.fit(runs, responses);
    }
    SparseFit sparse =
        method == ChaosFitter.Method.SPARSE
            ? SparseFit.full(budget, workers)
            : SparseFit.brief(budget, workers);
    List<Fit> fits =
        Parallel.map(workers, responses.size(), o -> sparse.fit(runs, responses.get(o)));
    List<Response> inexact =
        IntStream.range(0, fits.size())
            .filter(o -> !responses.get(o).isMatchedBy(fits.get(o)))
            .mapToObj(responses::get)
            .toList();
    IdentityHashMap<Response, Fit> rivals = new IdentityHashMap<>();
    if (method == ChaosFitter.Method.AUTO) {
      Iterator<Response> each = inexact.iterator();
      bayes.fit(runs, inexact).forEach(fit -> rivals.put(each.next(), fit));
    }
    return Parallel.map(
        workers,
        fits.size(),
        o -> {
          Response response = responses.get(o);
          Fit rival = rivals.get(response);
          if (rival == null) {
            return sparse.validated(runs, response, fits.get(o));
          }
          // The sparse fit's own residuals flatter it, so most contests end before validation.
          if (!budget.affordsContest()
              || !response.prefers(fits.get(o).residuals(), rival.residuals())) {
            return rival;
          }
          Fit validated = sparse.validated(runs, response, fits.get(o));
          return response.prefers(validated.residuals(), rival.residuals()) ? validated : rival;
        });
  }
}
