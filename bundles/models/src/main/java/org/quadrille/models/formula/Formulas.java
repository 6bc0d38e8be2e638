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
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.models.Spelling;

/** A table of formulas that may use each other, and some variables. */
public final class Formulas {
  private static final String PI = "pi";
  private static final int LONGEST_CYCLE_SHOWN = 8;

  /** A formula, and how far the search for the formulas that it uses has come. */
  private record Parsed(Source source, List<Term> terms, Iterator<Term> unvisited) {}

  private final Map<String, Parsed> parsed = new LinkedHashMap<>();
  private final Map<String, Integer> variables = new LinkedHashMap<>();
  private final Map<String, Integer> nodeOf = new HashMap<>();
  private final Graph graph = new Graph();

  private Formulas() {}

  /**
   * Reads and checks all formulas, used or not.
   *
   * @param variables the names of the columns that a program will be given
   * @throws InvalidStudyException at the key of the formula that is wrong
   */
  public static Formulas parse(Map<String, String> texts, List<String> variables) {
    Formulas formulas = new Formulas();
    variables.forEach(name -> formulas.variables.put(name, formulas.variables.size()));
    texts.forEach((name, text) -> formulas.read(new Source(name, text)));
    formulas.parsed.values().forEach(formulas::emitWithDependencies);
    return formulas;
  }

  /** The formulas' names, in the order of the table. */
  public Set<String> names() {
    return Collections.unmodifiableSet(parsed.keySet());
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
        if (!nodeOf.containsKey(formula.source().name())) {
          nodeOf.put(formula.source().name(), emit(formula));
        }
        path.removeLast();
      } else if (formula.unvisited().next() instanceof Term.Name used
          && parsed.containsKey(used.name())
          && !nodeOf.containsKey(used.name())) {
        if (!entered.add(used.name())) {
          throw formula.source().mistake(used.at(), cycle(path, used.name()));
        }
        path.addLast(parsed.get(used.name()));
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

  private int emit(Parsed formula) {
    Deque<Integer> stack = new ArrayDeque<>();
    for (Term term : formula.terms()) {
      if (term instanceof Term.Literal literal) {
        stack.push(graph.constant(literal.value()));
      } else if (term instanceof Term.Name name) {
        stack.push(resolve(formula.source(), name));
      } else if (term instanceof Term.Apply apply) {
        Integer[] operands = new Integer[apply.operation().arity()];
        for (int i = operands.length - 1; i >= 0; i--) {
          operands[i] = stack.pop();
        }
        stack.push(graph.apply(apply.operation(), operands));
      }
    }
    return stack.pop();
  }

  private int resolve(Source source, Term.Name used) {
    String name = used.name();
    if (name.equals(PI)) {
      if (variables.containsKey(PI)) {
        throw source.mistake(used.at(), "`pi` is both an input and the constant; rename the input");
      }
      return graph.constant(Math.PI);
    }
    Integer node = find(name);
    if (node != null) {
      return node;
    } else if (Operation.FUNCTIONS.containsKey(name)) {
      throw source.mistake(used.at(), "`" + name + "` is a function; write " + name + "(...)");
    }
    List<String> known = new ArrayList<>(variables.keySet());
    known.addAll(parsed.keySet());
    known.remove(source.name());
    known.add(PI);
    String euler = name.equals("e") ? " (Euler's number is exp(1))" : "";
    throw source.mistake(
        used.at(), "unknown name `" + name + "`" + euler + Spelling.suggestion(name, known));
  }

  private @Nullable Integer find(String name) {
    Integer column = variables.get(name);
    return column == null ? nodeOf.get(name) : Integer.valueOf(graph.variable(column));
  }
}
