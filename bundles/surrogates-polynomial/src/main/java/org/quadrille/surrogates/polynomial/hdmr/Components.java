package org.quadrille.surrogates.polynomial.hdmr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Term;

/** The component functions of eq. 1 as plain data: their indices, and their values for plots. */
record Components(Expansion expansion, HdmrEstimates estimates, List<Input> inputs) {
  private static final int MOST_LISTED = 30;

  /** By order: how many of the largest are drawn, and at how many values of each input. */
  private static final int[] DRAWN = {0, 12, 3, 1};

  private static final int[] POINTS = {0, 21, 9, 5};

  /** The summed index of the components of each order. */
  List<Estimate> byOrder(int order) {
    List<Term> terms = expansion.terms();
    return IntStream.rangeClosed(1, order)
        .mapToObj(k -> IntStream.range(0, terms.size()).filter(t -> terms.get(t).order() == k))
        .map(members -> estimates.share(members.toArray()))
        .toList();
  }

  /** The largest components first. */
  List<Data> largest() {
    Map<List<Integer>, List<Integer>> members = new LinkedHashMap<>();
    for (int t = 0; t < expansion.terms().size(); t++) {
      members.computeIfAbsent(inputsOf(t), key -> new ArrayList<>()).add(t);
    }
    List<int[]> ranked =
        members.values().stream()
            .map(terms -> terms.stream().mapToInt(Integer::intValue).toArray())
            .sorted(Comparator.comparingDouble(terms -> -expansion.shareOf(terms)))
            .limit(MOST_LISTED)
            .toList();
    int[] drawn = new int[DRAWN.length];
    List<Data> components = new ArrayList<>();
    for (int[] terms : ranked) {
      List<Integer> own = inputsOf(terms[0]);
      Data component =
          Data.EMPTY
              .with("inputs", own.stream().map(j -> inputs.get(j).name()).toList())
              .with("index", estimates.share(terms));
      components.add(
          drawn[own.size()]++ < DRAWN[own.size()] ? draw(component, own, terms) : component);
    }
    return components;
  }

  /** On a grid of evenly spaced quantiles, with the last input changing fastest. */
  private Data draw(Data component, List<Integer> own, int[] terms) {
    int points = POINTS[own.size()];
    double[][] axes = new double[own.size()][];
    double[][][] functions = new double[own.size()][][];
    int size = 1;
    for (int k = 0; k < axes.length; k++) {
      int factor = k;
      Marginal marginal = Marginal.of(inputs.get(own.get(k)).distribution());
      axes[k] =
          IntStream.range(0, points)
              .mapToDouble(i -> marginal.quantile((i + 0.5) / points))
              .distinct()
              .toArray();
      int degree =
          Arrays.stream(terms).map(t -> expansion.terms().get(t).degree(factor)).max().orElse(1);
      functions[k] = expansion.bases().basis(own.get(k), degree).evaluate(axes[k]);
      size *= axes[k].length;
    }
    double[] values = new double[size];
    for (int t : terms) {
      for (int node = 0; node < size; node++) {
        double product = expansion.scale() * expansion.coefficients()[t];
        for (int k = axes.length - 1, rest = node; k >= 0; rest /= axes[k--].length) {
          product *= functions[k][expansion.terms().get(t).degree(k)][rest % axes[k].length];
        }
        values[node] += product;
      }
    }
    return component.with("at", axes).with("values", values);
  }

  private List<Integer> inputsOf(int position) {
    Term term = expansion.terms().get(position);
    return IntStream.range(0, term.order()).map(term::input).boxed().toList();
  }
}
