package org.quadrille.engine.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.surrogate.LogLink;
import org.quadrille.formats.json.ResultJson;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyData;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.OutOfSample;

/** Writes the fitted model as the content of {@code surrogate.json}. */
public final class SurrogateFile {
  /** The version of the format that is written. */
  public static final int FORMAT = 2;

  /** The saved runs hold at most this many values. */
  private static final int MOST_VALUES = 1 << 17;

  /**
   * All outputs together keep about this many of their out-of-sample errors, and each at least a
   * few.
   */
  private static final int MOST_ERRORS = 1 << 14;

  private static final int LEAST_ERRORS = 24;

  /** JSON's null, which stands for what is not known. */
  private static final double NOTHING = Double.NaN;

  private SurrogateFile() {}

  /**
   * The file's content; nothing when no output can be predicted, or the surrogates were saved ones.
   */
  static Optional<Data> write(Draft draft, List<Warning> warnings) {
    List<OutputDraft> outputs = draft.outputs();
    boolean predicts =
        outputs.stream()
            .anyMatch(output -> output.fit().predictor().isPresent() || isConstant(output));
    // A question without a surrogate of the outputs goes on from the runs alone, and needs them
    // all.
    boolean concluded =
        !draft.conclusion().outputs().isEmpty() || (!predicts && !draft.sections().isEmpty());
    if (draft.runs().learnt().isEmpty() || !(concluded || predicts)) {
      return Optional.empty();
    }
    Study study = draft.scope().study();
    RunBlock learnt = draft.runs().learnt().get();
    RunBlock kept =
        concluded ? learnt : learnt.prefix(MOST_VALUES / (learnt.inputs().length + outputs.size()));
    // Outputs that failed in the same runs covered the same range.
    List<Data> ranges = new ArrayList<>();
    List<Data> entries = new ArrayList<>();
    for (OutputDraft output : outputs) {
      entries.add(
          concluded
              ? unfitted(output, NOTHING).with("warnings", List.of())
              : withAnswer(surrogate(draft, output, ranges), output));
    }
    List<Data> inputs = new ArrayList<>();
    for (Input input : study.inputs()) {
      inputs.add(Data.EMPTY.with("name", input.name()).with("law", StudyData.input(study, input)));
    }
    Map<String, Data> fittedOn = new TreeMap<>();
    draft
        .origin()
        .wider()
        .forEach((name, own) -> fittedOn.put(name, DistributionTables.toData(own)));
    IntStream fromRows =
        IntStream.range(0, kept.inputs().length).filter(draft.scope().inputs()::isDrawnFromRows);
    return Optional.of(
        Data.EMPTY
            .with("format", FORMAT)
            .with("study", StudyData.besideInputs(study))
            .with("inputs", inputs)
            .with("outputs", entries)
            .with("fitted_on", fittedOn)
            .with("ranges", ranges)
            .with(
                "runs",
                Data.EMPTY
                    .with("count", learnt.size())
                    .with("as_distribution", draft.scope().inputs().hasTableRows())
                    .with("guessed", draft.origin().guessed())
                    .with("from_rows", fromRows.boxed().toList())
                    .with("inputs", kept.inputs())
                    .with("outputs", kept.outputs()))
            .with("sections", draft.sections().stream().map(Section::toData).toList())
            .with("warnings", warnings.stream().map(Warning::toData).toList()));
  }

  private static Data unfitted(OutputDraft output, double constant) {
    return Data.EMPTY
        .with("name", output.name())
        .with("surrogate", MethodChoice.NONE)
        .with("constant", constant);
  }

  private static boolean isConstant(OutputDraft output) {
    return output.result().variance().high() == 0 && output.result().mean().halfWidth() == 0;
  }

  private static Data withAnswer(Data entry, OutputDraft output) {
    return entry
        .with("noise", output.fit().noise().<Object>map(Noise::toData).orElse(NOTHING))
        .with("answer", ResultJson.output(output.result()))
        .with("warnings", output.warnings().stream().map(Warning::toData).toList());
  }

  private static Data surrogate(Draft draft, OutputDraft output, List<Data> ranges) {
    FittedOutput fit = output.fit();

    Optional<Predictor> predictor = fit.predictor();
    if (predictor.isEmpty()) {
      return unfitted(output, isConstant(output) ? output.result().mean().value() : NOTHING);
    }
    Data range = fit.range().get().toData();
    if (!ranges.contains(range)) {
      ranges.add(range);
    }
    double confidence = draft.scope().study().confidence();
    int most = Math.max(LEAST_ERRORS, MOST_ERRORS / draft.outputs().size());
    return Data.EMPTY
        .with("name", output.name())
        .with("surrogate", fit.surrogate().orElseThrow().id())
        .with("q2", fit.q2())
        .with(
            "error",
            fit.validation()
                .map(runs -> fit.noise().map(noise -> noise.ofFit(runs)).orElse(runs))
                .map(runs -> ErrorBound.of(runs, confidence))
                .orElse(NOTHING))
        .with("validation", fit.validation().<Object>map(runs -> some(runs, most)).orElse(NOTHING))
        .with("range", ranges.indexOf(range))
        .with(
            "link",
            predictor.get() instanceof LogLink.Linked linked ? linked.link().toData() : NOTHING)
        .with("data", predictor.get().save());
  }

  /** Runs in a random order, since every k-th point of an even design lies in one region. */
  private static Data some(OutOfSample runs, int most) {
    int[] rows = IntStream.of(Seeds.permutation(runs.size(), 1)).limit(most).sorted().toArray();
    return Data.EMPTY
        .with("values", Vectors.pick(runs.values(), rows))
        .with("predictions", Vectors.pick(runs.predictions(), rows))
        .with("weights", Vectors.pick(runs.weights(), rows));
  }
}
