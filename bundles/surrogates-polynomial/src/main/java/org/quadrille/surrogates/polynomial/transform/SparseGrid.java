package org.quadrille.surrogates.polynomial.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.expansion.Term;

/**
 * Expands a cheap function by adaptive sparse interpolation, with one value for each term (Chkifa,
 * Cohen and Schwab, "High-dimensional adaptive sparse polynomial interpolation and applications to
 * parametric PDEs"). It grows where the last terms mattered most.
 */
final class SparseGrid {
  private static final int LEAST_BATCH = 8;

  /** The function has about the variance 1, so terms that sum to this are not its own. */
  private static final double DIVERGED = 1e4;

  private final Bases bases;
  private final UnaryOperator<double[]> transform;
  private final Expansion inner;
  private final LejaNodes[] axes;
  private final double[][] lengths;
  private final int[] active;
  private final Map<Term, Node> known = new HashMap<>();

  /** Each node stands after those below it. */
  private final List<Node> nodes = new ArrayList<>();

  private final PriorityQueue<Node> frontier =
      new PriorityQueue<>(
          Comparator.comparingDouble((Node node) -> -node.importance).thenComparing(n -> n.term));
  private int valued;

  /** A term, and the point whose coordinates are the nodes of its degrees. */
  private static final class Node {
    final Term term;

    /** For each factor, the node with that degree lower by one. */
    final Node[] below;

    /** The function's value, then its divided differences along one more factor each. */
    final double[] differences;

    double importance;
    boolean isSpent;

    Node(Term term, Node[] below) {
      this.term = term;
      this.below = below;
      this.differences = new double[term.order() + 1];
    }
  }

  /** A grid for transform(inner), with degrees up to a limit. */
  SparseGrid(Expansion inner, UnaryOperator<double[]> transform, int degree) {
    this.bases = inner.bases();
    this.inner = inner;
    this.transform = transform;
    axes = new LejaNodes[bases.dimension()];
    lengths = new double[axes.length][];
    active =
        inner.terms().stream()
            .flatMapToInt(term -> IntStream.range(0, term.order()).map(term::input))
            .distinct()
            .sorted()
            .toArray();
    for (int input : active) {
      axes[input] = LejaNodes.of(bases, input, degree);
      lengths[input] = Arrays.stream(axes[input].inBasis()).mapToDouble(Vectors::norm).toArray();
    }
  }

  /**
   * Grows until the newest terms are small, or the terms are many; nothing if it diverges.
   *
   * @param tolerance for the sum of the newest terms' squares
   */
  Optional<Expansion> expand(double tolerance, int mostTerms, Workers workers) {
    node(Term.CONSTANT);
    inner.pruned(mostTerms / 32, 0).terms().forEach(this::node);
    evaluate(workers);
    while (nodes.size() < mostTerms && !frontier.isEmpty()) {
      double unresolved = unresolved();
      if (!(unresolved < DIVERGED)) {
        return Optional.empty();
      } else if (unresolved <= tolerance) {
        break;
      }
      int goal = Math.min(mostTerms, nodes.size() + Math.max(LEAST_BATCH, nodes.size() / 4));
      for (int k = Math.max(1, frontier.size() / 6); k > 0 && nodes.size() < goal; k--) {
        spend(frontier.remove());
      }
      evaluate(workers);
    }
    return Optional.of(inOrthonormalBasis());
  }

  private double unresolved() {
    double sum = 0;
    for (Node node : frontier) {
      sum += node.importance;
    }
    return sum;
  }

  /** Adds the terms just above one. A new input joins only if it did so in all the terms below. */
  private void spend(Node node) {
    node.isSpent = true;
    for (int input : active) {
      int degree = node.term.degreeOf(input) + 1;
      if (degree < axes[input].nodes().length) {
        Term above = node.term.with(input, degree);
        if (degree > 1 || isSupported(above)) {
          node(above);
        }
      }
    }
  }

  private boolean isSupported(Term term) {
    for (int k = 0; k < term.order(); k++) {
      Node below = known.get(lowered(term, k));
      if (below == null || !below.isSpent) {
        return false;
      }
    }
    return true;
  }

  private static Term lowered(Term term, int factor) {
    return term.with(term.input(factor), term.degree(factor) - 1);
  }

  /** A term's node, made with all below it if need be. */
  private Node node(Term term) {
    Node node = known.get(term);
    if (node == null) {
      Node[] below = new Node[term.order()];
      Arrays.setAll(below, k -> node(lowered(term, k)));
      node = new Node(term, below);
      known.put(term, node);
      nodes.add(node);
    }
    return node;
  }

  private void evaluate(Workers workers) {
    workers.checkpoint();
    List<Node> fresh = nodes.subList(valued, nodes.size());
    double[][] points = new double[axes.length][fresh.size()];
    for (int input : active) {
      Arrays.setAll(points[input], i -> axes[input].nodes()[fresh.get(i).term.degreeOf(input)]);
    }
    double[] values = transform.apply(inner.predict(points));
    for (int i = 0; i < values.length; i++) {
      difference(fresh.get(i), values[i]);
      frontier.add(fresh.get(i));
    }
    valued = nodes.size();
  }

  private void difference(Node node, double value) {
    node.differences[0] = value;
    double length = 1;
    for (int k = 0; k < node.term.order(); k++) {
      int degree = node.term.degree(k);
      double[] newton = axes[node.term.input(k)].atNodes()[degree];
      double rest = node.differences[k];
      Node lower = node;
      for (int m = degree - 1; m >= 0; m--) {
        lower = lower.below[k];
        // At degree 0 the factor is gone, and no difference was taken along it.
        rest -= newton[m] * lower.differences[m > 0 ? k + 1 : k];
      }
      node.differences[k + 1] = rest / newton[degree];
      length *= lengths[node.term.input(k)][degree];
    }
    double size = node.differences[node.term.order()] * length;
    node.importance = size * size;
  }

  /** Changes the basis one input at a time. A node's last difference becomes its coefficient. */
  private Expansion inOrthonormalBasis() {
    for (int input : active) {
      nodes.forEach(node -> changeBasis(node, input));
    }
    List<Node> sorted = new ArrayList<>(nodes.subList(1, nodes.size()));
    sorted.sort(Comparator.comparing(node -> node.term));
    return new Expansion(
        bases,
        nodes.get(0).differences[0],
        1,
        sorted.stream().map(node -> node.term).toList(),
        sorted.stream().mapToDouble(node -> node.differences[node.term.order()]).toArray());
  }

  private void changeBasis(Node node, int input) {
    for (int k = 0; k < node.term.order(); k++) {
      if (node.term.input(k) == input) {
        double[] inBasis = axes[input].inBasis()[node.term.degree(k)];
        double coefficient = node.differences[node.term.order()];
        Node lower = node;
        for (int m = node.term.degree(k) - 1; m >= 0; m--) {
          lower = lower.below[k];
          lower.differences[lower.term.order()] += inBasis[m] * coefficient;
        }
      }
    }
  }
}
