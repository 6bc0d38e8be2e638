package org.quadrille.surrogates.polynomial.expansion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.validation.SavedFit;

/**
 * An expansion as plain data. The terms stand in one list: each is its number of factors, and then
 * each factor's input (from 0) and degree.
 */
final class SavedExpansion {
  private static final int VERSION = 1;
  private static final SavedFit SAVED = new SavedFit("expansion");

  private SavedExpansion() {}

  static Data write(Expansion expansion) {
    List<Integer> terms = new ArrayList<>();
    for (Term term : expansion.terms()) {
      terms.add(term.order());
      for (int k = 0; k < term.order(); k++) {
        terms.add(term.input(k));
        terms.add(term.degree(k));
      }
    }
    List<Data> shapes = new ArrayList<>();
    expansion
        .bases()
        .shapes()
        .forEach(
            (input, shape) ->
                shapes.add(
                    Data.EMPTY
                        .with("input", input)
                        .with("kind", Option.word(shape.kind()))
                        .with("at", shape.at())));
    return Data.EMPTY
        .with("version", VERSION)
        .with("basis", expansion.bases().family())
        .with("shapes", shapes)
        .with("mean", expansion.mean())
        .with("scale", expansion.scale())
        .with("terms", terms)
        .with("coefficients", expansion.coefficients());
  }

  static Expansion read(Data saved, List<Input> inputs, Providers providers) {
    SAVED.requireVersion(saved, "version", VERSION);
    Bases bases = shaped(Bases.of(saved.text("basis"), inputs, providers), saved);
    List<Term> terms = terms(saved.integers("terms"), bases);
    return new Expansion(
        bases,
        SAVED.finite(saved, "mean"),
        SAVED.finite(saved, "scale"),
        terms,
        SAVED.finite(saved.numbers("coefficients"), terms.size(), "coefficients"));
  }

  private static Bases shaped(Bases plain, Data saved) {
    Map<Integer, Shape> shapes = new HashMap<>();
    for (Data entry : saved.has("shapes") ? saved.tables("shapes") : List.<Data>of()) {
      int input = entry.integer("input");
      double at = entry.number("at");
      Shape.Kind kind = SAVED.choice(entry, "kind", Shape.Kind.values());
      SAVED.require(input >= 0 && input < plain.dimension(), "shapes");
      SAVED.require(
          kind != Shape.Kind.PLAIN
              && plain.axis(input).allows(kind)
              && kind.least() <= at
              && at <= kind.most(),
          "shapes");
      shapes.put(input, new Shape(kind, at));
    }
    return plain.shaped(shapes);
  }

  private static List<Term> terms(int[] flat, Bases bases) {
    List<Term> terms = new ArrayList<>();
    int[] degrees = new int[bases.dimension()];
    int at = 0;
    while (at < flat.length) {
      int order = flat[at++];
      SAVED.require(order >= 1 && order <= (flat.length - at) / 2, "terms");
      Term term = Term.CONSTANT;
      for (int k = 0; k < order; k++) {
        int input = flat[at++];
        int degree = flat[at++];
        SAVED.require(input >= 0 && input < degrees.length, "terms");
        SAVED.require(k == 0 || input > term.input(k - 1), "terms");
        SAVED.require(degree >= 1 && degree <= Term.MOST_DEGREE, "terms");
        degrees[input] = Math.max(degrees[input], degree);
        term = term.with(input, degree);
      }
      terms.add(term);
    }
    for (int j = 0; j < degrees.length; j++) {
      SAVED.require(degrees[j] == 0 || bases.basis(j, degrees[j]).size() > degrees[j], "terms");
    }
    return terms;
  }
}
