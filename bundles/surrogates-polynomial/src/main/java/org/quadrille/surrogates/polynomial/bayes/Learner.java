package org.quadrille.surrogates.polynomial.bayes;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Shape;
import org.quadrille.surrogates.polynomial.expansion.Term;
import org.quadrille.surrogates.polynomial.expansion.Warp;
import org.quadrille.surrogates.polynomial.fit.Response;
import org.quadrille.surrogates.polynomial.fit.Runs;
import org.quadrille.surrogates.polynomial.fit.WorkBudget;
import org.quadrille.surrogates.polynomial.sparse.SparseFit;
import org.quadrille.surrogates.polynomial.transform.Scale;

/** Learns a prior, the inputs' shapes and perhaps the output's scale from some runs. */
final class Learner {
  /** Of outputs that share a prior, this many stand for all. */
  private static final int REPRESENTATIVES = 16;

  /** The most inputs that screening keeps. */
  private static final int SCREENED = 20;

  /** The log-likelihood that a kink must gain: noise gains less. */
  private static final double EVIDENCE = 8;

  /** What a warp of the output must gain for each run, under a first prior, to be tried. */
  private static final double PROMISE = 0.03;

  /** With so few runs a first prior tells little, and the trial is cheap. */
  private static final int FEW_RUNS = 128;

  /** The plain fit follows a weaker warp of the output as well. */
  private static final double LEAST_WARP = 1e-3;

  /** A weak input's kink shows only once the stronger ones' are fitted. */
  private static final int KINK_ROUNDS = 3;

  /**
   * Where a prior predicts each next run within e⁻⁸ of the output's range, no kink is worth a
   * search.
   */
  private static final double SMOOTH_COST_PER_RUN = -8;

  /** Noisy runs tell less of a prior, so this many times more are learnt from. */
  private static final int NOISY_RUNS = 2;

  private final WorkBudget budget;
  private final Runs runs;
  private final List<Response> representatives;
  private final Likelihood likelihood;
  private final PriorFamily family;

  /** What was learnt. */
  record Learnt(Prior prior, Map<Integer, Shape> shapes, Scale scale) {}

  Learner(Runs runs, List<Response> responses, WorkBudget budget, Workers workers) {
    this.budget = budget;
    this.runs = runs;
    int count = Math.min(REPRESENTATIVES, responses.size());
    representatives =
        IntStream.range(0, count)
            .mapToObj(k -> responses.get((2 * k + 1) * responses.size() / (2 * count)))
            .toList();
    int[] rows =
        runs.mostInformative(
            budget.learningRuns() * (runs.noise().isPresent() ? NOISY_RUNS : 1),
            representatives.get(0).values());
    Runs learning = runs.subset(rows);
    List<double[]> outputs =
        representatives.stream()
            .map(r -> Vectors.pick(Scale.of(r.values()).apply(r.values()), rows))
            .toList();
    family = new PriorFamily(learning, strongInputs(workers), budget.adapts());
    likelihood = new Likelihood(learning, outputs, family, workers);
  }

  /** Learns with the outputs as they are. */
  Learnt linear() {
    return learn(family);
  }

  /** Learns a single output's scale too; nothing if that is not worth its time, or stays linear. */
  Optional<Learnt> warped() {
    // Under noise, the fit of a logarithm is not that of the expected value.
    if (!budget.adapts() || representatives.size() > 1 || runs.noise().isPresent()) {
      return Optional.empty();
    }
    Likelihood.Point first = likelihood.at(family, family.start()).orElseThrow(Solution::refusal);
    Warp likeliest = first.likeliestWarp();
    double gain = first.misfit(first.warp()) - first.misfit(likeliest);
    if (runs.size() > FEW_RUNS && !(gain > PROMISE * first.runs().size())) {
      return Optional.empty();
    }
    // A first prior overrates the warp that is needed.
    return Optional.of(learn(family.warpingOutput(likeliest.strength() / 3)))
        .filter(learnt -> Math.abs(learnt.scale().warp().strength()) > LEAST_WARP);
  }

  private Learnt learn(PriorFamily among) {
    Likelihood.Point best =
        withKinks(FisherScoring.maximise(likelihood, among).orElseThrow(Solution::refusal));
    return new Learnt(
        best.prior(),
        best.runs().bases().shapes(),
        Scale.of(representatives.get(0).values()).warpedBy(best.warp()));
  }

  private Likelihood.Point withKinks(Likelihood.Point smooth) {
    Likelihood.Point best = smooth;
    for (int round = 0; round < KINK_ROUNDS && budget.adapts(); round++) {
      Map<Integer, Double> kinks =
          round == 0 && best.cost() < SMOOTH_COST_PER_RUN * best.runs().size()
              ? Map.of()
              : KinkSearch.of(best);
      double toBeat = best.cost() - EVIDENCE * kinks.size();
      Optional<Likelihood.Point> kinked =
          kinks.isEmpty()
              ? Optional.empty()
              : FisherScoring.maximise(likelihood, best.family().kinked(best.theta(), kinks))
                  .filter(point -> point.cost() < toBeat);
      if (kinked.isEmpty()) {
        break;
      }
      best = kinked.get();
    }
    return best;
  }

  /** All inputs, or of very many those that a sparse fit finds strongest. */
  private int[] strongInputs(Workers workers) {
    if (!budget.screens()) {
      return IntStream.range(0, runs.dimension()).toArray();
    }
    double[] strength = new double[runs.dimension()];
    for (Response response : representatives) {
      Expansion expansion = SparseFit.brief(budget, workers).fit(runs, response).expansion();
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
}
