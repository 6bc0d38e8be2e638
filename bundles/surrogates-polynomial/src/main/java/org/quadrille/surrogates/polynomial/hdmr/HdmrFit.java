package org.quadrille.surrogates.polynomial.hdmr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.quadrille.api.method.Training;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.surrogates.polynomial.expansion.Expansion;

/**
 * What the outputs of one set of runs share. Each rule is validated the same way: by running it
 * again without each fold of the runs, which needs only that fold's moments.
 */
final class HdmrFit {
  private static final int FOLDS = 32;
  private static final int FOLDS_FOR_MANY_TERMS = 8;
  private static final int MANY_TERMS = 600;

  private final HdmrPlan plan;
  private final TermSet terms;
  private final BasisChange change;
  private final Training training;
  private final List<OutputScale> scales;
  private final double[][] scaled;
  private final Moments moments;
  private final Lazy<List<Validation>> validations = new Lazy<>(this::validate);

  /**
   * A fit in the exact basis.
   *
   * @param coefficients the constant's first, in units of the output's scale
   * @param variance that of its terms and of its own residuals, in the same units
   */
  record Converted(double[] coefficients, double variance) {}

  /**
   * The fits of one output without each fold.
   *
   * @param runs beside the fits without them, on the scale
   */
  record Validation(List<Converted> folds, OutOfSample runs, OutputScale scale) {}

  HdmrFit(HdmrPlan plan, TermSet terms, BasisChange change, Training training) {
    this.plan = plan;
    this.terms = terms;
    this.change = change;
    this.training = training;
    scales = Arrays.stream(training.outputs()).map(OutputScale::of).toList();
    scaled = new double[scales.size()][];
    Arrays.setAll(scaled, output -> scales.get(output).standardise(training.outputs()[output]));
    int[] all = IntStream.range(0, training.size()).toArray();
    moments = Moments.of(terms, training.inputs(), scaled, all, plan.setup().workers());
  }

  Solution solve(int output) {
    return Solution.of(plan.shape(), terms, moments, output, plan.setup().workers());
  }

  Converted convert(Solution solution) {
    double[] c = change.apply(solution.coefficients());
    return new Converted(c, Vectors.dot(c, c, 1, c.length) + solution.misfit());
  }

  Expansion expansion(int output, Converted fit) {
    return new Expansion(
        plan.exact(),
        scales.get(output).restore(fit.coefficients[0]),
        scales.get(output).unit(),
        terms.terms().subList(1, terms.size()),
        Arrays.copyOfRange(fit.coefficients, 1, terms.size()));
  }

  Validation validation(int output) {
    return validations.get().get(output);
  }

  private List<Validation> validate() {
    Workers workers = new OneThread(plan.setup().workers());
    List<List<Converted>> fits = new ArrayList<>();
    Arrays.stream(scaled).forEach(output -> fits.add(new ArrayList<>()));
    double[][] predictions = new double[scaled.length][training.size()];

    for (int[] fold : folds()) {
      Moments rest = moments.without(Moments.of(terms, training.inputs(), scaled, fold, workers));
      double[][] rows = terms.rows(training.inputs(), fold);
      for (int output = 0; output < scaled.length; output++) {
        Solution solution = Solution.of(plan.shape(), terms, rest, output, workers);
        fits.get(output).add(convert(solution));
        double[] predicted = Matrices.multiply(rows, solution.coefficients());
        for (int i = 0; i < fold.length; i++) {
          predictions[output][fold[i]] = predicted[i];
        }
      }
    }
    return IntStream.range(0, scaled.length)
        .mapToObj(
            output ->
                new Validation(
                    fits.get(output),
                    OutOfSample.of(scaled[output], predictions[output], training.units()),
                    scales.get(output)))
        .toList();
  }

  /** None when all the runs are one unit. */
  private List<int[]> folds() {
    Folds folds =
        Folds.of(training.units(), terms.size() > MANY_TERMS ? FOLDS_FOR_MANY_TERMS : FOLDS);
    return IntStream.range(0, folds.count() < 2 ? 0 : folds.count()).mapToObj(folds::held).toList();
  }

  /** The study's other threads may be waiting for this validation, so it must not wait for them. */
  private record OneThread(Workers study) implements Workers {
    @Override
    public int threads() {
      return 1;
    }

    @Override
    public void forEach(int count, IntConsumer task) {
      SERIAL.forEach(count, task);
    }

    @Override
    public void checkpoint() {
      study.checkpoint();
    }
  }
}
