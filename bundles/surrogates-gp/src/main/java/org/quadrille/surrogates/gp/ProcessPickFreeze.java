package org.quadrille.surrogates.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.integration.Exchange;
import org.quadrille.numerics.linear.LeastSquares;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.integration.Axis;
import org.quadrille.surrogates.gp.integration.Measure;

/**
 * A fit's variances, from the {@link Exchange} of some inputs between pairs of points. A polynomial
 * main effect of each input serves as a control variate, so that only interactions leave a sampling
 * error.
 *
 * <p>The closed forms αᵀQα are not used: near an exact fit α is huge, and they are all round-off.
 */
final class ProcessPickFreeze {
  private static final int DEGREE = 5;
  private static final int BLOCK = 256;

  /** The share of the output's variance that a control may have beyond the points. */
  private static final double MOST_UNSEEN = 1e-3;

  /** Kernel evaluations for all outputs together: about a second. */
  private static final double BUDGET = 1e8;

  private final ProcessPredictor fit;
  private final Workers workers;
  private final IntegrationPoints sample;
  private final double[][] a;
  private final double[][] b;
  private final Exchange[] singles;
  private final double[][] effectChanges;
  private final double[] effectVariances;

  /** Takes no more pairs than a fit that misses this share of the variance deserves. */
  ProcessPickFreeze(Setup setup, ProcessPredictor fit, double unexplained) {
    this.fit = fit;
    this.workers = setup.workers();
    List<Axis> axes = fit.space().axes();
    int d = axes.size();
    double work = 2.0 * (d + 1) * Math.max(50, fit.sum().weights().length);
    int deserved = (int) Math.max(2048, Math.min(1 << 15, 100 / unexplained));
    int count = IntegrationPoints.affordable(BUDGET / setup.outputs(), work, deserved);
    sample =
        IntegrationPoints.of(
            setup, axes.stream().flatMap(axis -> Stream.of(axis, axis)).toList(), count);
    a = IntStream.range(0, d).mapToObj(j -> sample.x()[2 * j]).toArray(double[][]::new);
    b = IntStream.range(0, d).mapToObj(j -> sample.x()[2 * j + 1]).toArray(double[][]::new);
    singles = changes(IntStream.range(0, d).mapToObj(List::of).toList());
    effectChanges = new double[d][];
    effectVariances = new double[d];
    workers.forEach(d, j -> fitEffect(j, axes.get(j).measure()));
  }

  IntegrationPoints sample() {
    return sample;
  }

  private Exchange[] changes(List<List<Integer>> sets) {
    Exchange[] changes = new Exchange[sets.size()];
    Arrays.setAll(changes, s -> new Exchange(new double[sample.size()], new double[sample.size()]));
    workers.forEach(
        sample.size() / BLOCK,
        block -> {
          workers.checkpoint();
          int[] pairs = IntStream.range(block * BLOCK, (block + 1) * BLOCK).toArray();
          double[][] atA = changesAt(Matrices.pick(a, pairs), Matrices.pick(b, pairs), sets);
          double[][] atB = changesAt(Matrices.pick(b, pairs), Matrices.pick(a, pairs), sets);
          for (int s = 0; s < changes.length; s++) {
            System.arraycopy(atA[s], 0, changes[s].atA(), block * BLOCK, BLOCK);
            System.arraycopy(atB[s], 0, changes[s].atB(), block * BLOCK, BLOCK);
          }
        });
    return changes;
  }

  private double[][] changesAt(double[][] x, double[][] other, List<List<Integer>> sets) {
    double[][] points = fit.metric().embed(x);
    List<double[][]> variants = new ArrayList<>();
    for (List<Integer> set : sets) {
      double[][] variant = points;
      for (int j : set) {
        variant = fit.metric().shifted(variant, j, Vectors.minus(other[j], x[j]));
      }
      variants.add(variant);
    }
    double[][] values = fit.sum().atVariants(points, variants);
    return Arrays.stream(values)
        .skip(1)
        .map(row -> Vectors.minus(row, values[0]))
        .toArray(double[][]::new);
  }

  private void fitEffect(int j, Measure measure) {
    double[][] columns = new double[DEGREE][];
    double[] powerA = a[j];
    double[] powerB = b[j];
    for (int p = 0; p < DEGREE; p++) {
      columns[p] = Vectors.minus(powerB, powerA);
      powerA = Vectors.product(powerA, a[j]);
      powerB = Vectors.product(powerB, b[j]);
    }
    double[] change = Vectors.minus(singles[j].atA(), singles[j].atB());
    Vectors.scale(change, 0.5);
    // High powers of a distribution with tails would follow the few outermost points of a small
    // sample.
    int degree = measure.reach() < 3 || sample.size() >= 4096 ? DEGREE : 2;
    double[] coefficients = LeastSquares.of(Arrays.copyOf(columns, degree), 1e-6).solve(change);
    while (degree > 1 && beyondSample(j, measure, coefficients) > MOST_UNSEEN) {
      coefficients = LeastSquares.of(Arrays.copyOf(columns, --degree), 1e-6).solve(change);
    }
    effectChanges[j] = Matrices.multiplyTransposed(Arrays.copyOf(columns, degree), coefficients);
    double[] moments = IntStream.rangeClosed(0, 2 * degree).mapToDouble(measure::moment).toArray();
    for (int p = 1; p <= degree; p++) {
      for (int q = 1; q <= degree; q++) {
        double covariance = moments[p + q] - moments[p] * moments[q];
        effectVariances[j] += coefficients[p - 1] * coefficients[q - 1] * covariance;
      }
    }
  }

  /**
   * A polynomial's mean square where no point lies. The fit need not follow it there, and nothing
   * would take that off the known variance again. Normal tails are too thin for it to matter.
   */
  private double beyondSample(int j, Measure measure, double[] coefficients) {
    if (!(measure instanceof Measure.Nodes nodes)) {
      return 0;
    }
    DoubleSummaryStatistics seen = Arrays.stream(a[j]).summaryStatistics();
    PolynomialFunction overX = new PolynomialFunction(coefficients);
    return nodes.mean(
        x -> x < seen.getMin() || x > seen.getMax() ? Math.pow(x * overX.value(x), 2) : 0);
  }

  /** The variance of the terms of these inputs alone. */
  double[] closed(List<Integer> inputs) {
    return controlled(inputs, change(inputs).closed());
  }

  /** The variance of the terms with any of these inputs. */
  double[] total(List<Integer> inputs) {
    return controlled(inputs, change(inputs).total());
  }

  /** The variance of the term of exactly these inputs. */
  double[] interaction(List<Integer> inputs) {
    if (inputs.size() != 2) {
      return Exchange.interaction(inputs, this::closed);
    }
    int j = inputs.get(0);
    int k = inputs.get(1);
    return Vectors.plus(
        singles[j].interaction(singles[k]), 1, Vectors.product(effectChanges[j], effectChanges[k]));
  }

  private Exchange change(List<Integer> inputs) {
    return inputs.size() == 1 ? singles[inputs.get(0)] : changes(List.of(inputs))[0];
  }

  private double[] controlled(List<Integer> inputs, double[] terms) {
    double[] additive = new double[sample.size()];
    inputs.forEach(j -> Vectors.addScaled(additive, 1, effectChanges[j]));
    double known = inputs.stream().mapToDouble(j -> effectVariances[j]).sum();
    double[] values = new double[additive.length];
    Arrays.setAll(values, i -> terms[i] - 0.5 * additive[i] * additive[i] + known);
    return values;
  }
}
