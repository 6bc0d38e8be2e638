package org.quadrille.surrogates.polynomial.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;

/**
 * An expansion as plain data. The terms stand in one list: each is its number of factors, and then
 * each factor's input (from 0) and degree.
 */
final class SavedExpansion {
  private static final int VERSION = 1;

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
                        .with("kind", name(shape.kind()))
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
    int version = saved.integer("version");
    if (version > VERSION) {
      throw new InvalidStudyException(
          "the saved expansion has version "
              + version
              + ", from a later release; upgrade to use it");
    }
    require(version >= 1, "its version is " + version);
    Bases bases = shaped(Bases.of(saved.text("basis"), inputs, providers), saved);
    List<Term> terms = terms(saved.integers("terms"), bases);
    double[] coefficients = saved.numbers("coefficients");
    require(
        coefficients.length == terms.size(),
        "it has " + terms.size() + " terms but " + coefficients.length + " coefficients");
    double mean = saved.number("mean");
    double scale = saved.number("scale");
    require(
        Double.isFinite(mean)
            && Double.isFinite(scale)
            && Arrays.stream(coefficients).allMatch(Double::isFinite),
        "a coefficient is not a finite number");
    return new Expansion(bases, mean, scale, terms, coefficients);
  }

  private static Bases shaped(Bases plain, Data saved) {
    Map<Integer, Shape> shapes = new HashMap<>();
    for (Data entry : saved.has("shapes") ? saved.tables("shapes") : List.<Data>of()) {
      int input = entry.integer("input");
      double at = entry.number("at");
      List<Shape.Kind> named =
          Arrays.stream(Shape.Kind.values())
              .filter(kind -> kind != Shape.Kind.PLAIN && name(kind).equals(entry.text("kind")))
              .toList();
      require(!named.isEmpty(), "a basis is of an unknown kind");
      Shape.Kind kind = named.get(0);
      require(input >= 0 && input < plain.dimension(), "a basis names an input that is not there");
      require(
          plain.axis(input).allows(kind) && kind.least() <= at && at <= kind.most(),
          "a basis does not suit its input");
      shapes.put(input, new Shape(kind, at));
    }
    return plain.shaped(shapes);
  }

  private static String name(Shape.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static List<Term> terms(int[] flat, Bases bases) {
    List<Term> terms = new ArrayList<>();
    int[] degrees = new int[bases.dimension()];
    int at = 0;
    while (at < flat.length) {
      int order = flat[at++];
      require(order >= 1 && order <= (flat.length - at) / 2, "its list of terms is cut short");
      Term term = Term.CONSTANT;
      for (int k = 0; k < order; k++) {
        int input = flat[at++];
        int degree = flat[at++];
        require(input >= 0 && input < degrees.length, "a term names an input that is not there");
        require(k == 0 || input > term.input(k - 1), "a term's inputs are out of order");
        require(degree >= 1 && degree <= Term.MOST_DEGREE, "a term's degree is impossible");
        degrees[input] = Math.max(degrees[input], degree);
        term = term.with(input, degree);
      }
      terms.add(term);
    }
    for (int j = 0; j < degrees.length; j++) {
      require(
          degrees[j] == 0 || bases.basis(j, degrees[j]).size() > degrees[j],
          "a term's degree is more than its input's basis has");
    }
    return terms;
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InvalidStudyException(
          "the saved expansion is damaged: " + otherwise + "; run the study again to rewrite it");
    }
  }
}
