package org.quadrille.models.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Input;
import org.quadrille.models.Quantity;
import org.quadrille.models.Spelling;

/** A table of formulas that may use each other, and some variables. */
public final class Formulas {
  private static final String PI = "pi";
  private static final int LONGEST_CYCLE_SHOWN = 8;

  /** A formula, and how far the search for the formulas that it uses has come. */
  private record Parsed(Source source, List<Term> terms, Iterator<Term> unvisited) {}

  private final Map<String, Parsed> parsed = new LinkedHashMap<>();
  private final Map<String, Integer> variables = new LinkedHashMap<>();
  private final Map<String, Input> named = new HashMap<>();
  private final Map<String, List<String>> vectors = new HashMap<>();

  /** The formulas that have been emitted, and the elements of those that are vectors. */
  private final Map<String, Value.Numbers> values = new HashMap<>();

  private final Graph graph = new Graph();

  private Formulas() {}

  /**
   * Reads and checks all formulas, used or not.
   *
   * @param variables the names of the columns that a program will be given
   * @throws InvalidStudyException at the key of the formula that is wrong
   */
  public static Formulas parse(Map<String, String> texts, List<String> variables) {
    return parse(texts, List.of(), variables.stream().map(Quantity::scalar).toList());
  }

  /** The same for a program that is given the inputs, and then each number of some readings. */
  public static Formulas parse(
      Map<String, String> texts, List<Input> inputs, List<Quantity> readings) {
    Formulas formulas = new Formulas();
    Stream.concat(
            inputs.stream().map(Input::name),
            readings.stream().flatMap(each -> each.elements().stream()))
        .forEach(name -> formulas.variables.put(name, formulas.variables.size()));
    inputs.stream()
        .filter(input -> !input.categories().isEmpty())
        .forEach(input -> formulas.named.put(input.name(), input));
    readings.stream()
        .filter(Quantity::isVector)
        .forEach(each -> formulas.vectors.put(each.name(), each.elements()));
    texts.forEach((name, text) -> formulas.read(new Source(name, text)));
    formulas.parsed.values().forEach(formulas::emitWithDependencies);
    return formulas;
  }

  /** The formulas' names, in the order of the table. */
  public Set<String> names() {
    return Collections.unmodifiableSet(parsed.keySet());
  }

  /** The names of the elements of a reading or a formula, if it is a vector. */
  public Optional<List<String>> elements(String name) {
    return Optional.ofNullable(vectors.get(name));
  }

  /** The text of a formula and of all that it uses, which changes whenever its value may. */
  public String definition(String name) {
    Map<String, String> texts = new TreeMap<>();
    Deque<String> open = new ArrayDeque<>(List.of(name));
    while (!open.isEmpty()) {
      Parsed formula = parsed.get(open.remove());
      if (formula != null && texts.put(formula.source().name(), formula.source().text()) == null) {
        formula.terms().stream()
            .filter(Term.Name.class::isInstance)
            .forEach(term -> open.add(((Term.Name) term).name()));
      }
    }
    return texts.toString();
  }

  /**
   * A program that gives these formulas or variables, and computes nothing that they do not use.
   */
  public Program compile(List<String> results) {
    int[] nodes = results.stream().mapToInt(name -> requireNonNull(find(name), name)).toArray();
    return new Program(graph.nodes(), nodes);
  }

  private void read(Source source) {
    String name = source.name();
    if (variables.containsKey(name)) {
      throw source.mistake(
          "`" + name + "` names both a formula and an input or a value that is read; rename one");
    } else if (name.equals(PI) || Operation.FUNCTIONS.containsKey(name)) {
      throw source.mistake(
          "`"
              + name
              + "` is a built-in "
              + (name.equals(PI) ? "constant" : "function")
              + "; give this formula another name");
    }
    List<Term> terms = Parser.parse(source);
    parsed.put(name, new Parsed(source, terms, terms.iterator()));
  }

  /** Depth first, on a stack of its own, since a chain of formulas may be very long. */
  private void emitWithDependencies(Parsed first) {
    Deque<Parsed> path = new ArrayDeque<>(List.of(first));
    Set<String> entered = new HashSet<>(Set.of(first.source().name()));
    while (!path.isEmpty()) {
      Parsed formula = path.getLast();
      if (!formula.unvisited().hasNext()) {
        if (!values.containsKey(formula.source().name())) {
          emit(formula);
        }
        path.removeLast();
      } else if (formula.unvisited().next() instanceof Term.Name used
          && parsed.containsKey(formulaOf(used))
          && !values.containsKey(formulaOf(used))) {
        if (!entered.add(formulaOf(used))) {
          throw formula.source().mistake(used.at(), cycle(path, formulaOf(used)));
        }
        path.addLast(requireNonNull(parsed.get(formulaOf(used))));
      }
    }
  }

  private static String cycle(Deque<Parsed> path, String start) {
    List<String> names =
        path.stream()
            .map(each -> each.source().name())
            .dropWhile(each -> !each.equals(start))
            .toList();
    return "a formula must not depend on itself: "
        + String.join(" -> ", names.subList(0, Math.min(names.size(), LONGEST_CYCLE_SHOWN)))
        + (names.size() > LONGEST_CYCLE_SHOWN ? " -> ... -> " : " -> ")
        + start;
  }

  /** The formula that a name may stand for, or for one element of. */
  private String formulaOf(Term.Name used) {
    String name = used.name();
    return parsed.containsKey(name) || variables.containsKey(name) || !name.contains("[")
        ? name
        : name.substring(0, name.lastIndexOf('['));
  }

  private void emit(Parsed formula) {
    Source source = formula.source();
    Value.Numbers value =
        new Emitter(graph, source).emit(formula.terms(), used -> resolve(source, used));
    values.put(source.name(), value);
    if (value.isVector()) {
      List<String> elements = new Quantity(source.name(), value.nodes().size(), true).elements();
      vectors.put(source.name(), elements);
      for (int i = 0; i < elements.size(); i++) {
        values.put(elements.get(i), Value.Numbers.of(value.element(i)));
      }
    }
  }

  private Value resolve(Source source, Term.Name used) {
    String name = used.name();
    if (name.equals(PI)) {
      if (variables.containsKey(PI)) {
        throw source.mistake(used.at(), "`pi` is both an input and the constant; rename the input");
      }
      return Value.Numbers.of(graph.constant(Math.PI));
    }
    Integer node = find(name);
    if (node != null) {
      return named.containsKey(name)
          ? new Value.Named(named.get(name), node, used.at())
          : Value.Numbers.of(node);
    } else if (vectors.containsKey(name)) {
      return new Value.Numbers(
          vectors.get(name).stream().map(element -> requireNonNull(find(element))).toList(), true);
    } else if (Operation.FUNCTIONS.containsKey(name)) {
      throw source.mistake(used.at(), "`" + name + "` is a function; write " + name + "(...)");
    }
    List<String> known = new ArrayList<>(variables.keySet());
    known.addAll(parsed.keySet());
    known.addAll(vectors.keySet());
    known.remove(source.name());
    known.add(PI);
    String euler = name.equals("e") ? " (Euler's number is exp(1))" : "";
    throw source.mistake(
        used.at(), "unknown name `" + name + "`" + euler + Spelling.suggestion(name, known));
  }

  private @Nullable Integer find(String name) {
    Integer column = variables.get(name);
    if (column != null) {
      return graph.variable(column);
    }
    Value.Numbers value = values.get(name);
    return value == null || value.isVector() ? null : Integer.valueOf(value.element(0));
  }
}
