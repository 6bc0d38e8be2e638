package org.quadrille.calibration;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/**
 * All that the answer tells.
 *
 * @param parameters each one's draws
 * @param beyond those whose priors keep the model from the data
 * @param logEvidences each sampler's, under the study's own likelihood
 */
record Findings(
    Posterior posterior,
    Confirmation confirmation,
    List<Draws> parameters,
    List<FittedData> fitted,
    List<Misfit> misfits,
    List<Integer> beyond,
    Shape shape,
    double[] priorSds,
    double[] logEvidences) {

  /** The samplers must agree on each mean to within this many standard deviations. */
  private static final double AGREEMENT = 0.4;

  /** The data leave a parameter open if they take less than this share off its prior's width. */
  private static final double LEAST_LEARNT = 0.2;

  /**
   * Samples and judges the posterior under the study's likelihood, and samples it again with a
   * wider one if the model cannot follow the data.
   *
   * @param good points from which to look for modes
   */
  static Findings of(
      Problem problem,
      Response model,
      List<double[]> good,
      Function<Posterior, Confirmation> confirm) {
    Posterior stated = Posterior.of(problem, model, problem.likelihood(), good);
    List<Misfit> misfits = Misfit.of(problem, stated.residuals());
    Posterior posterior =
        misfits.stream().anyMatch(Misfit::widens)
            ? Posterior.of(problem, model, Misfit.widened(problem, stated.residuals()), good)
            : stated;
    Confirmation confirmation = confirm.apply(posterior);
    double confidence = problem.context().study().confidence();
    return new Findings(
        posterior,
        confirmation,
        IntStream.range(0, problem.dimension())
            .mapToObj(j -> Draws.of(posterior.column(j), confidence, confirmation.tilt(), 0))
            .toList(),
        FittedData.of(posterior, confirmation.tilt()),
        misfits,
        PriorConflict.of(stated),
        Shape.of(posterior),
        problem.priors().marginals().stream()
            .mapToDouble(own -> Math.sqrt(own.variance()))
            .toArray(),
        stated.logEvidences());
  }

  Problem problem() {
    return posterior.problem();
  }

  Priors priors() {
    return problem().priors();
  }

  Names names() {
    return new Names(problem().context().study());
  }

  boolean samplersAgree() {
    return parameters.stream().allMatch(own -> own.samplingError() < AGREEMENT);
  }

  boolean converged() {
    return confirmation.holds() && samplersAgree();
  }

  /** 1 − posterior sd / prior sd. Where the prior's tail is left, ranges estimate that better. */
  double learnt(int parameter) {
    double[] sorted = parameters.get(parameter).sorted();
    double narrowed = learnt(parameter, sorted);
    return narrowed < LEAST_LEARNT ? narrowed : 1 - Draws.deviation(sorted) / priorSds[parameter];
  }

  /** Draws understate the standard deviation of a long tail, so its 90% ranges are compared. */
  private double learnt(int parameter, double[] sorted) {
    Marginal prior = priors().marginal(parameter);
    double width = prior.quantile(FittedData.HIGH) - prior.quantile(FittedData.LOW);
    return prior.isDiscrete() || priorSds[parameter] < width / 2
        ? 1 - Draws.deviation(sorted) / priorSds[parameter]
        : 1 - width(sorted) / width;
  }

  /** Whether the data hardly tell it. One that they move far, or split, may keep its width. */
  boolean isOpen(int parameter) {
    Marginal prior = priors().marginal(parameter);
    double[] sorted = within(shape.modes().get(0), parameter);
    double low = Draws.at(sorted, FittedData.LOW);
    double held = prior.mass(low) + prior.between(low, Draws.at(sorted, FittedData.HIGH));
    return learnt(parameter, sorted) < LEAST_LEARNT && held > 0.5;
  }

  /** Whether the data press it against an end of its prior. */
  boolean isAtEdge(int parameter) {
    Marginal prior = priors().marginal(parameter);
    double best = posterior.best()[parameter];
    return learnt(parameter) > 0.5
        && !prior.isDiscrete()
        && Math.min(best - prior.low(), prior.high() - best)
            < Draws.deviation(parameters.get(parameter).sorted()) / 20;
  }

  /** Nothing where a prior is improper. */
  Optional<Estimate> logEvidence() {
    double value = NoiseSize.logSum(logEvidences) - Math.log(logEvidences.length);
    double sampling = parameters.get(0).factor() * Draws.deviation(logEvidences);
    return Optional.of(Estimate.around(value, Math.hypot(sampling, confirmation.tilt())))
        .filter(found -> problem().likelihood().isProper());
  }

  /** A parameter's median among the draws of one mode. */
  double median(int[] mode, int parameter) {
    return Draws.at(within(mode, parameter), 0.5);
  }

  private double[] within(int[] mode, int parameter) {
    return DoubleStream.of(Vectors.pick(posterior.column(parameter), mode)).sorted().toArray();
  }

  double share(int[] mode) {
    return (double) mode.length / posterior.values().length;
  }

  /** The parameters for which something holds. */
  List<Integer> where(IntPredicate holds) {
    return IntStream.range(0, parameters.size()).filter(holds).boxed().toList();
  }

  List<String> named(List<Integer> some) {
    return some.stream().map(priors()::name).toList();
  }

  /** A parameter's value with its unit, to the digits that its posterior resolves. */
  String shown(int parameter, double value) {
    return Digits.number(value, digits(parameters.get(parameter).sorted()));
  }

  /** The digits that resolve a tenth of some sorted draws' spread. */
  static int digits(double[] sorted) {
    return width(sorted) > 0 ? Digits.toResolve(Draws.at(sorted, 0.5), 3 * width(sorted)) : 6;
  }

  private static double width(double[] sorted) {
    return Draws.at(sorted, FittedData.HIGH) - Draws.at(sorted, FittedData.LOW);
  }
}
