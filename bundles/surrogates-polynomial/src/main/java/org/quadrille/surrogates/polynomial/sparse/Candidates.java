package org.quadrille.surrogates.polynomial.sparse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Term;
import org.quadrille.surrogates.polynomial.fit.Runs;

/** The terms that may enter a sparse fit next: the simplest ones, and neighbours of those in it. */
final class Candidates {
  /** A term, with how much of the residuals it would explain. */
  record Scored(Term term, double score) {}

  /** Up to this many inputs, any of them may join a term; past it, only those already in use. */
  private static final int FEW_INPUTS = 20;

  private final Runs runs;
  private final int most;
  private final Set<Term> offered = new HashSet<>(Set.of(Term.CONSTANT));
  private final Set<Term> open = new TreeSet<>();
  private final Set<Integer> partners = new TreeSet<>();

  /** Starts with the simplest terms, and keeps at most so many in view. */
  Candidates(Runs runs, int most) {
    this.runs = runs;
    this.most = most;
    int d = runs.dimension();
    for (int j = 0; j < d; j++) {
      for (int degree = 1; degree <= (d <= FEW_INPUTS ? 6 : 2); degree++) {
        offer(Term.CONSTANT, j, degree);
      }
      for (int k = 0; k < j && (long) d * d <= most; k++) {
        Term pair = Term.of(j, 1).with(k, 1);
        offer(pair, k, 1);
        for (int l = 0; l < k && (long) d * d * d <= most; l++) {
          offer(pair, l, 1);
        }
      }
      if (d <= FEW_INPUTS) {
        partners.add(j);
      }
    }
  }

  int size() {
    return open.size();
  }

  void remove(Term term) {
    open.remove(term);
  }

  /** Offers the terms that differ from this one in one input, by two degrees at most. */
  void addNeighbours(Term term) {
    for (int k = 0; k < term.order(); k++) {
      for (int step = -2; step <= 2; step++) {
        offer(term, term.input(k), term.degree(k) + step);
      }
      if (partners.size() < 2 * FEW_INPUTS) {
        partners.add(term.input(k));
      }
    }
    for (int input : partners) {
      if (term.degreeOf(input) == 0) {
        offer(term, input, 1);
        offer(term, input, 2);
      }
    }
  }

  /** The best few against some residuals, from the best down. The worst are put out of view. */
  List<Scored> best(double[] residuals, int count) {
    List<Term> terms = List.copyOf(open);
    List<Scored> scored = new ArrayList<>(terms.size());
    runs.table()
        .forEachColumn(
            terms,
            (t, column) ->
                scored.add(new Scored(terms.get(t), score(terms.get(t), column, residuals))));
    scored.sort((a, b) -> Double.compare(b.score(), a.score()));
    for (Scored worst : scored.subList(Math.min(most, scored.size()), scored.size())) {
      if (worst.term().order() > 1) {
        open.remove(worst.term());
        offered.remove(worst.term());
      }
    }
    return scored.subList(0, Math.min(count, scored.size()));
  }

  /**
   * The squared residual that a column explains, with a preference for low degrees. A column that
   * is shorter than its true length of √n lives in tails that no run reached, and gains nothing.
   */
  static double score(Term term, double[] column, double[] residuals) {
    double product = Vectors.dot(column, residuals);
    double squaredLength = Math.max(Vectors.dot(column, column), column.length);
    return product * product / squaredLength / (2 + term.totalDegree());
  }

  private void offer(Term term, int input, int degree) {
    if (degree >= 0 && runs.has(input, degree)) {
      Term neighbour = term.with(input, degree);
      if (offered.add(neighbour)) {
        open.add(neighbour);
      }
    }
  }
}
