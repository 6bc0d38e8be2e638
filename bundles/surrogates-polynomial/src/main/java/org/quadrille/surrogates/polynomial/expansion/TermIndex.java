package org.quadrille.surrogates.polynomial.expansion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.quadrille.api.method.VarianceShares;

/** Finds the terms that a share of the variance counts. */
public final class TermIndex {
  private final List<Term> terms;
  private final List<List<Integer>> byInput = new ArrayList<>();

  public TermIndex(List<Term> terms, int dimension) {
    this.terms = terms;
    for (int j = 0; j < dimension; j++) {
      byInput.add(new ArrayList<>());
    }
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      for (int k = 0; k < term.order(); k++) {
        byInput.get(term.input(k)).add(t);
      }
    }
  }

  /** The positions of the terms that a share counts. */
  public int[] members(VarianceShares.Share share) {
    BitSet inputs = new BitSet();
    for (int input : share.inputs()) {
      inputs.set(input);
    }
    BitSet members = new BitSet();
    for (int input : share.inputs()) {
      for (int t : byInput.get(input)) {
        Term term = terms.get(t);
        boolean counts =
            switch (share.kind()) {
              case TOTAL -> true;
              case CLOSED -> isWithin(term, inputs);
              case INTERACTION -> term.order() == share.inputs().size() && isWithin(term, inputs);
            };
        if (counts) {
          members.set(t);
        }
      }
    }
    return members.stream().toArray();
  }

  private static boolean isWithin(Term term, BitSet inputs) {
    for (int k = 0; k < term.order(); k++) {
      if (!inputs.get(term.input(k))) {
        return false;
      }
    }
    return true;
  }
}
