package org.quadrille.models.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Compiled formulas. A block is worked through in pieces that stay in the cache, one operation at a
 * time, in a few arrays that are used over and over. It is safe for many threads.
 */
public final class Program {
  private static final int LONGEST_PIECE = 512;
  private static final int MOST_VALUES = 1 << 19;

  /** The first registers stand in for the operands that a kernel does not take. */
  private static final int SCRATCH = 2;

  /** A node, the registers of its operands and its value, and the results that it is. */
  private record Step(Node node, int a, int b, int c, int target, int[] results) {}

  private final List<Step> steps = new ArrayList<>();
  private final int resultCount;
  private final int registerCount;
  private final int piece;
  private final Queue<double[][]> idleRegisters = new ConcurrentLinkedQueue<>();

  Program(List<Node> nodes, int[] results) {
    Map<Integer, List<Integer>> resultsOf = new HashMap<>();
    for (int i = 0; i < results.length; i++) {
      resultsOf.computeIfAbsent(results[i], node -> new ArrayList<>()).add(i);
    }
    int[] lastUse = lastUses(nodes, results);
    int[] registerOf = new int[nodes.size()];
    Deque<Integer> free = new ArrayDeque<>();
    int count = SCRATCH;
    for (int i = 0; i < nodes.size(); i++) {
      if (lastUse[i] < 0) {
        continue;
      }
      List<Integer> operands = nodes.get(i).operands();
      int[] from = {0, 0, 1};
      for (int k = 0; k < operands.size(); k++) {
        int operand = operands.get(k);
        from[k] = registerOf[operand];
        if (lastUse[operand] == i && operands.indexOf(operand) == k) {
          free.push(from[k]);
        }
      }
      registerOf[i] = free.isEmpty() ? count++ : free.pop();
      int[] places = resultsOf.getOrDefault(i, List.of()).stream().mapToInt(k -> k).toArray();
      steps.add(new Step(nodes.get(i), from[0], from[1], from[2], registerOf[i], places));
      if (lastUse[i] == i) {
        free.push(registerOf[i]);
      }
    }
    resultCount = results.length;
    registerCount = count;
    piece = Math.max(1, Math.min(LONGEST_PIECE, MOST_VALUES / count));
  }

  /** For each node the last one that needs it, which may be itself; -1 if no result does. */
  private static int[] lastUses(List<Node> nodes, int[] results) {
    int[] lastUse = new int[nodes.size()];
    Arrays.fill(lastUse, -1);
    for (int result : results) {
      lastUse[result] = result;
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (lastUse[i] >= 0) {
        for (int operand : nodes.get(i).operands()) {
          lastUse[operand] = Math.max(lastUse[operand], i);
        }
      }
    }
    return lastUse;
  }

  /** The indices of the variables that the results depend on. */
  public IntStream variables() {
    return steps.stream()
        .map(Step::node)
        .filter(Node.Variable.class::isInstance)
        .mapToInt(node -> ((Node.Variable) node).column());
  }

  /** Whether any result depends on the variable at an index. */
  public boolean uses(int variable) {
    return variables().anyMatch(column -> column == variable);
  }

  /** A new column for each result, from a column for each variable. */
  public double[][] evaluate(double[][] variables) {
    int size = variables[0].length;
    double[][] results = new double[resultCount][size];
    double[][] registers = idleRegisters.poll();
    if (registers == null) {
      registers = new double[registerCount][piece];
    }
    for (int start = 0; start < size; start += piece) {
      evaluatePiece(variables, registers, results, start, Math.min(piece, size - start));
    }
    idleRegisters.add(registers);
    return results;
  }

  /** The first result at one point. */
  public double at(double... point) {
    return evaluate(Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new))[
        0][0];
  }

  private void evaluatePiece(
      double[][] variables, double[][] registers, double[][] results, int start, int n) {
    for (Step step : steps) {
      double[] out = registers[step.target()];
      if (step.node() instanceof Node.Computed computed) {
        computed
            .kernel()
            .apply(registers[step.a()], registers[step.b()], registers[step.c()], out, n);
      } else if (step.node() instanceof Node.Variable variable) {
        System.arraycopy(variables[variable.column()], start, out, 0, n);
      } else if (step.node() instanceof Node.Constant constant) {
        Arrays.fill(out, 0, n, constant.value());
      }
      for (int result : step.results()) {
        System.arraycopy(out, 0, results[result], start, n);
      }
    }
  }
}
