package org.quadrille.models.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrille.api.provider.Option;
import org.quadrille.api.study.Input;
import org.quadrille.models.Spelling;

/**
 * Adds one formula's terms to a graph: element by element for vectors, and by position for
 * categories.
 */
final class Emitter {
  private static final int MOST_NODES = 5_000_000;

  private final Graph graph;
  private final Source source;
  private final Deque<Value> stack = new ArrayDeque<>();

  Emitter(Graph graph, Source source) {
    this.graph = graph;
    this.source = source;
  }

  Value.Numbers emit(List<Term> terms, Function<Term.Name, Value> names) {
    for (Term term : terms) {
      if (term instanceof Term.Literal literal) {
        stack.push(Value.Numbers.of(graph.constant(literal.value())));
      } else if (term instanceof Term.Text text) {
        stack.push(new Value.Quoted(text.text(), text.at()));
      } else if (term instanceof Term.Name name) {
        stack.push(names.apply(name));
      } else if (term instanceof Term.Reduce reduce) {
        stack.push(reduce(reduce, numbers(stack.pop())));
      } else if (term instanceof Term.Apply apply) {
        Value[] operands = new Value[apply.operation().arity()];
        for (int i = operands.length - 1; i >= 0; i--) {
          operands[i] = stack.pop();
        }
        stack.push(apply(apply.operation(), operands));
      }
    }
    return numbers(stack.pop());
  }

  private Value reduce(Term.Reduce call, Value.Numbers vector) {
    if (!vector.isVector()) {
      boolean chains = Operation.FUNCTIONS.containsKey(Option.word(call.reduction()));
      throw source.mistake(
          call.at(),
          "`"
              + Option.word(call.reduction())
              + "` takes "
              + (chains ? "2 or more arguments, not 1, unless that is " : "")
              + "a vector output");
    }
    return Value.Numbers.of(call.reduction().apply(graph, vector.nodes()));
  }

  private Value apply(Operation operation, Value[] operands) {
    if (operation == Operation.EQUAL || operation == Operation.UNEQUAL) {
      for (int side = 0; side < 2; side++) {
        if (operands[side] instanceof Value.Named named
            && operands[1 - side] instanceof Value.Quoted quoted) {
          return Value.Numbers.of(
              graph.apply(
                  operation, named.node(), graph.constant(position(named.input(), quoted))));
        }
      }
    }
    List<Value.Numbers> values = Stream.of(operands).map(this::numbers).toList();
    int[] lengths =
        values.stream()
            .filter(Value.Numbers::isVector)
            .mapToInt(vector -> vector.nodes().size())
            .distinct()
            .toArray();
    if (lengths.length > 1) {
      throw source.mistake(
          "formula `"
              + source.name()
              + "` combines vectors of "
              + lengths[0]
              + " and "
              + lengths[1]
              + " elements");
    } else if (graph.nodes().size() > MOST_NODES) {
      throw source.mistake("the formulas are past the limit of 5,000,000 operations");
    }
    List<Integer> nodes = new ArrayList<>();
    for (int i = 0; i < (lengths.length == 0 ? 1 : lengths[0]); i++) {
      int index = i;
      nodes.add(
          graph.apply(
              operation,
              values.stream().map(value -> value.element(index)).toArray(Integer[]::new)));
    }
    return new Value.Numbers(nodes, lengths.length > 0);
  }

  private int position(Input input, Value.Quoted quoted) {
    int position = input.categories().indexOf(quoted.text());
    if (position < 0) {
      throw source.mistake(
          quoted.at(),
          "`"
              + input.name()
              + "` is never \""
              + quoted.text()
              + "\""
              + Spelling.suggestion(quoted.text(), input.categories()));
    }
    return position;
  }

  private Value.Numbers numbers(Value value) {
    if (value instanceof Value.Named named) {
      String name = named.input().name();
      throw source.mistake(
          named.at(),
          "`"
              + name
              + "` takes names, which have no order and no size; compare it with one, as in "
              + name
              + " == \""
              + named.input().categories().get(0)
              + "\"");
    } else if (value instanceof Value.Quoted quoted) {
      throw source.mistake(
          quoted.at(),
          "a text in quotes can only be compared, by `==` or `!=`, with an input that takes names");
    }
    return (Value.Numbers) value;
  }
}
