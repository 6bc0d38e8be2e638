package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.study.Input;
import org.quadrille.api.text.Digits;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;

/**
 * The combinations of discrete values that no run had. Where all inputs together have too many, it
 * keeps a table for every three or two of them, as a covering array does.
 */
final class UnseenCells {
  /** A number with more values than this is a quantity, whose neighbours tell of each other. */
  private static final int FEW_VALUES = 6;

  /** Up to here a number may yet be a label, so each value needs a run. */
  private static final int SOME_VALUES = 24;

  /** Such numbers are combined too while all cells together take half of a usual budget. */
  private static final int FEW_CELLS = 50;

  /** The largest table of all inputs, which a usual budget can nearly fill. */
  private static final int MOST_CELLS = 128;

  /** The largest table of three inputs. There are many, and each run must serve them all. */
  private static final int MOST_OF_THREE = 36;

  /** More tables than these take too long to keep. */
  private static final int MOST_TABLES = 5000;

  private final List<Table> tables;

  private record Factor(int column, Input input, double[] values, boolean correlated) {}

  /** Each cell's probability, or 0 once it has a run. The first factor changes fastest. */
  private record Table(List<Factor> factors, double[] unseen) {
    static Table of(List<Factor> factors) {
      Table table = new Table(factors, new double[(int) cells(factors)]);
      List<Marginal> marginals =
          factors.stream().map(factor -> Marginal.of(factor.input.distribution())).toList();
      for (int cell = 0; cell < table.unseen.length; cell++) {
        double independent = 1;
        // Whatever the copula, values meet no more often than the rarest of them occurs.
        double correlated = 1;
        for (int k = 0; k < factors.size(); k++) {
          double own = marginals.get(k).density(table.value(cell, k));
          independent *= factors.get(k).correlated ? 1 : own;
          correlated = Math.min(correlated, factors.get(k).correlated ? own : 1);
        }
        table.unseen[cell] = independent * correlated;
      }
      return table;
    }

    double value(int cell, int factor) {
      double[] values = factors.get(factor).values;
      return values[cell / (int) cells(factors.subList(0, factor)) % values.length];
    }

    void see(double[] point) {
      int cell = 0;
      for (int k = factors.size() - 1; k >= 0; k--) {
        Factor factor = factors.get(k);
        int place = Arrays.binarySearch(factor.values, point[factor.column] + 0.0);
        if (place < 0) {
          return;
        }
        cell = cell * factor.values.length + place;
      }
      unseen[cell] = 0;
    }

    int likeliest() {
      return IntStream.range(0, unseen.length)
          .reduce((a, b) -> unseen[b] > unseen[a] ? b : a)
          .orElseThrow();
    }

    /** The mean probability, up to a cap, of the cells that agree with the values that are set. */
    double density(double[] set, double cap) {
      return IntStream.range(0, unseen.length)
          .filter(
              cell ->
                  IntStream.range(0, factors.size())
                      .noneMatch(k -> Math.abs(set[factors.get(k).column] - value(cell, k)) > 0))
          .mapToDouble(cell -> Math.min(cap, unseen[cell]))
          .average()
          .orElse(0);
    }

    double probability() {
      return Vectors.sum(unseen);
    }
  }

  private UnseenCells(List<Table> tables) {
    this.tables = tables;
  }

  /** With no cell seen yet. The runs tell whether an input that a what-if fixed was a quantity. */
  static UnseenCells of(ExperimentContext context, double[][] runs) {
    Set<String> correlated =
        context.study().correlation().stream()
            .flatMap(correlation -> correlation.pairs().stream())
            .flatMap(pair -> Stream.of(pair.one(), pair.other()))
            .collect(Collectors.toSet());
    List<Factor> joint = new ArrayList<>();
    List<Factor> alone = new ArrayList<>();
    for (int j = 0; j < runs.length; j++) {
      Input input = context.setup().inputs().get(j);
      Marginal marginal = Marginal.of(input.distribution());
      if (marginal.isDiscrete() && !Unseen.isDrawnAsRow(input)) {
        Factor factor =
            new Factor(j, input, marginal.quadrature(1).nodes(), correlated.contains(input.name()));
        long count =
            Math.max(
                factor.values.length,
                Arrays.stream(runs[j]).distinct().limit(SOME_VALUES + 1).count());
        if (count <= FEW_VALUES || !input.categories().isEmpty()) {
          joint.add(factor);
        } else if (count <= SOME_VALUES && Arrays.stream(runs[j]).allMatch(marginal::canGive)) {
          alone.add(factor);
        }
      }
    }
    if (cells(joint) * cells(alone) <= FEW_CELLS) {
      joint.addAll(alone);
      alone.clear();
    }
    List<List<Factor>> sets = new ArrayList<>(subsets(alone, 1));
    sets.addAll(joint.isEmpty() ? List.of() : subsets(joint, strength(joint)));
    return new UnseenCells(sets.stream().map(Table::of).toList());
  }

  /** How many inputs a table combines. */
  private static int strength(List<Factor> factors) {
    double count = factors.size();
    List<Factor> largest =
        factors.stream()
            .sorted(Comparator.comparingInt(factor -> -factor.values.length))
            .limit(3)
            .toList();
    if (count <= 2 || cells(factors) <= MOST_CELLS) {
      return factors.size();
    } else if (cells(largest) <= MOST_OF_THREE && count * count * count / 6 <= MOST_TABLES) {
      return 3;
    }
    return count * count / 2 <= MOST_TABLES ? 2 : 1;
  }

  private static double cells(List<Factor> factors) {
    double cells = 1;
    for (Factor factor : factors) {
      cells *= factor.values.length;
    }
    return cells;
  }

  private static List<List<Factor>> subsets(List<Factor> factors, int size) {
    if (size == 0) {
      return List.of(List.of());
    }
    List<List<Factor>> subsets = new ArrayList<>();
    for (int last = size - 1; last < factors.size(); last++) {
      for (List<Factor> rest : subsets(factors.subList(0, last), size - 1)) {
        subsets.add(Stream.concat(rest.stream(), Stream.of(factors.get(last))).toList());
      }
    }
    return subsets;
  }

  /** The columns whose every value needs a run. */
  Set<Integer> columns() {
    return tables.stream()
        .flatMap(table -> table.factors.stream())
        .map(Factor::column)
        .collect(Collectors.toSet());
  }

  /** Takes in a run's values. */
  void add(double[] point) {
    tables.forEach(table -> table.see(point));
  }

  /** The most that one interaction could hide: that of the table with most unseen. */
  double probability() {
    return Math.min(1, tables.stream().mapToDouble(Table::probability).max().orElse(0));
  }

  /**
   * Moves a point into the likeliest unseen cell, and into others of at most so many of the tables
   * that are above a target (Bryce and Colbourn, "A density-based greedy algorithm for higher
   * strength covering arrays").
   */
  double[] moved(double[] point, double target, int most) {
    List<Table> open = open(target).limit(most).toList();
    if (open.isEmpty()) {
      return point;
    }
    double[] set = Vectors.filled(point.length, Double.NaN);
    Table first = open.get(0);
    for (int k = 0; k < first.factors.size(); k++) {
      set[first.factors.get(k).column] = first.value(first.likeliest(), k);
    }
    for (Factor factor : open.stream().flatMap(own -> own.factors.stream()).toList()) {
      if (Double.isNaN(set[factor.column])) {
        List<Table> own =
            open.stream()
                .filter(
                    table ->
                        table.factors.stream().anyMatch(other -> other.column == factor.column))
                .toList();
        set[factor.column] = densest(factor, own, set.clone(), target);
      }
    }
    Arrays.setAll(set, j -> Double.isNaN(set[j]) ? point[j] : set[j]);
    return set;
  }

  private static double densest(Factor factor, List<Table> tables, double[] set, double cap) {
    double best = Double.NaN;
    double most = -1;
    for (double value : factor.values) {
      set[factor.column] = value;
      double density = tables.stream().mapToDouble(table -> table.density(set, cap)).sum();
      best = density > most ? value : best;
      most = Math.max(most, density);
    }
    return best;
  }

  /** The likeliest unseen cell, as in "`valve` at stuck and `alarm` at dead". */
  String likeliest() {
    Table table = open(0).findFirst().orElseThrow();
    int cell = table.likeliest();
    return IntStream.range(0, table.factors.size())
        .mapToObj(
            k -> {
              Input input = table.factors.get(k).input;
              double value = table.value(cell, k);
              return "`"
                  + input.name()
                  + "` at "
                  + (input.categories().isEmpty() ? Digits.exact(value) : input.shown(value));
            })
        .collect(Collectors.joining(" and "));
  }

  private Stream<Table> open(double target) {
    return tables.stream()
        .filter(table -> table.probability() > target)
        .sorted(Comparator.comparingDouble(table -> -table.probability()));
  }
}
