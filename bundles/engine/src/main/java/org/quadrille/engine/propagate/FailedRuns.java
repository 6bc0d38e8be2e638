package org.quadrille.engine.propagate;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.formats.text.OutputNames;

/** Counts the runs that failed, keeps the first ones, and says what they mean for the answer. */
final class FailedRuns {
  private final InputSpace inputs;
  private final List<String> names;
  private final int mostKept;
  private final BitSet affected = new BitSet();
  private RunBlock kept;
  private long count;

  FailedRuns(InputSpace inputs, List<String> names, int mostKept) {
    this.inputs = inputs;
    this.names = names;
    this.mostKept = mostKept;
    double[][] none = new double[inputs.varying().size()][0];
    this.kept = new RunBlock(0, none, new double[names.size()][0], new double[0][]);
  }

  static RunSample sampleOf(InputSpace inputs, List<String> names, RunBlock runs) {
    Map<String, double[]> inputColumns = new LinkedHashMap<>();
    inputs
        .varying()
        .forEach(input -> inputColumns.put(input.name(), runs.inputs()[inputColumns.size()]));
    Map<String, double[]> outputColumns = new LinkedHashMap<>();
    names.forEach(
        name -> outputColumns.put(name, Columns.marked(runs.outputs()[outputColumns.size()])));
    return new RunSample(inputColumns, outputColumns);
  }

  void add(RunBlock block) {
    BitSet failed = Columns.failedRows(block.outputs());
    for (int output = 0; output < names.size() && !failed.isEmpty(); output++) {
      affected.set(output, affected.get(output) || !Columns.allFinite(block.outputs()[output]));
    }
    count += failed.cardinality();
    if (!failed.isEmpty() && kept.size() < mostKept) {
      int[] rows = failed.stream().limit(mostKept - kept.size()).toArray();
      kept = kept.plus(block.select(0, rows));
    }
  }

  long count() {
    return count;
  }

  RunSample sample() {
    return sampleOf(inputs, names, kept);
  }

  Optional<Warning> warning(Result.Runs runs, Optional<String> reason, IntPredicate extrapolated) {
    if (count == 0) {
      return Optional.empty();
    }
    List<String> clusters = FailureClusters.find(inputs, kept.inputs(), runs.failed());
    List<String> outputs = affected.stream().mapToObj(names::get).toList();
    String which =
        outputs.equals(names) ? "" : " for " + OutputNames.listed(inputs.study(), outputs);
    // A part of the failed runs may be too small to show what they share, and a question's runs do
    // not follow the distributions.
    boolean chosen = !inputs.study().questions().isEmpty();
    String none = chosen || count < runs.failed() ? "" : "; no single input sets them apart";
    String where = clusters.isEmpty() ? none : "; " + String.join(", and ", clusters);
    String whole = "over the inputs' whole range, with the surrogate standing in where runs failed";
    String working =
        "over the runs that worked, and so biased if the failed ones would have differed";
    long filledIn = affected.stream().filter(extrapolated).count();
    String meaning =
        filledIn == affected.cardinality()
            ? whole
            : filledIn == 0 ? working : whole + ", or for an output without one " + working;
    String counted = runs.failed() + " of " + (runs.used() + runs.failed()) + " runs failed";
    String first = reason.map(text -> " The first failure: " + text).orElse("");
    return Optional.of(
        new Warning(
            "failed-runs",
            counted
                + which
                + where
                + ". The outputs' own statistics are "
                + meaning
                + "."
                + first));
  }
}
