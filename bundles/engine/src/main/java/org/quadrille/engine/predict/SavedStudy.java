package org.quadrille.engine.predict;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.formats.study.Assignment;
import org.quadrille.formats.study.DistributionSource;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.formats.study.StudyText;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * What {@link SurrogateFile} wrote, ready to predict. A file of the first release lacks the study's
 * other keys, the runs and their range.
 *
 * @param space its inputs, without their correlation
 * @param outputs those that can be predicted
 * @param warnings what limits every prediction
 */
record SavedStudy(
    Data file,
    List<Input> inputs,
    InputSpace space,
    List<RestoredOutput> outputs,
    List<Warning> warnings) {
  static final String SOURCE = "the saved study";

  /**
   * Restores the file's content.
   *
   * @throws InvalidStudyException when it is damaged, from a later release or needs a plug-in
   */
  static SavedStudy of(Data file, Providers providers, DistributionSource distributions) {
    int format = file.integer("format");
    if (format > SurrogateFile.FORMAT) {
      throw new InvalidStudyException(
          "it has format " + format + ", from a later release; upgrade to use it");
    }
    StudyBuilder builder = Study.builder();
    file.tables("inputs")
        .forEach(
            input ->
                builder.input(
                    input.text("name"),
                    DistributionTables.fromData(input.table("law"), distributions)));
    Study study = builder.build();
    InputSpace space = InputSpace.independent(study);
    RunRange shared =
        file.has("range") ? RunRange.of(file.table("range"), space) : RunRange.usual(space);
    List<RestoredOutput> outputs = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (Data output : file.tables("outputs")) {
      if (output.has("constant") || output.has("surrogate")) {
        outputs.add(
            RestoredOutput.of(
                output,
                space,
                output.has("range") ? RunRange.of(output.table("range"), space) : shared,
                providers));
      } else {
        missing.add(output.text("name"));
      }
    }
    if (format < 1 || outputs.isEmpty()) {
      throw new InvalidStudyException("it holds no surrogate; run the study again to rewrite it");
    }
    return new SavedStudy(
        file,
        study.inputs(),
        space,
        outputs,
        Stream.of(
                about(
                    missing,
                    "no-surrogate",
                    "the study fitted no surrogate, so there is no column"),
                about(
                    outputs.stream()
                        .filter(output -> output.q2() < OutOfSample.POOR_FIT)
                        .map(RestoredOutput::name)
                        .toList(),
                    "poor-fit",
                    "the surrogate explains under 90% of the variance, so predictions are rough"),
                about(
                    outputs.stream()
                        .filter(output -> Double.isNaN(output.error()))
                        .map(RestoredOutput::name)
                        .toList(),
                    "no-interval",
                    "the surrogate was not tried on unseen runs, so there are no bounds"))
            .flatMap(Optional::stream)
            .toList());
  }

  /** The study that was saved, with some keys changed. */
  Study study(List<Setting> given, DistributionSource distributions) {
    List<Setting> changes = given.stream().flatMap(this::forEachCounted).toList();
    if (file.has("runs")
        && Boolean.TRUE.equals(file.table("runs").asMap().get("as_distribution"))) {
      throw new InvalidStudyException(
          "this answer drew its inputs from the table's own rows, which give no other points; analyse the table with `--inputs`, and state the distributions and a `[correlation]` there");
    }
    Map<String, Data> tables = new LinkedHashMap<>();
    List<List<String>> keys =
        changes.stream().map(change -> Assignment.parse(change).key()).toList();
    List<Data> saved = file.tables("inputs");
    for (int j = 0; j < saved.size(); j++) {
      String name = inputs.get(j).name();
      boolean byMoments =
          keys.contains(List.of("inputs", name, "mean"))
              || keys.contains(List.of("inputs", name, "sd"));
      tables.put(
          name,
          byMoments
              ? byMoments(saved.get(j).table("law"), inputs.get(j).distribution())
              : saved.get(j).table("law"));
    }
    keys.stream()
        .filter(
            key -> key.size() > 1 && key.get(0).equals("inputs") && !tables.containsKey(key.get(1)))
        .findFirst()
        .ifPresent(
            key -> {
              throw new InvalidStudyException(
                  "the saved study has no input "
                      + Wording.quoted(key.get(1))
                      + Wording.suggestion(key.get(1), tables.keySet())
                      + "; its inputs are "
                      + Wording.list(tables.keySet()));
            });
    Data study =
        (file.has("study")
                ? file.table("study")
                : Data.EMPTY.with("confidence", file.number("confidence")))
            .with("inputs", tables);
    return StudyFile.parse(Path.of(SOURCE), StudyText.of(study), changes, distributions).study();
  }

  /**
   * An input with a {@code count} was saved as x1, x2 and so on, and a change of x is one of each.
   */
  private Stream<Setting> forEachCounted(Setting change) {
    List<String> key = Assignment.parse(change).key();
    List<String> names = inputs.stream().map(Input::name).toList();
    if (key.size() < 2
        || !key.get(0).equals("inputs")
        || names.contains(key.get(1))
        || !names.contains(key.get(1) + 1)) {
      return Stream.of(change);
    }
    String text = change.assignment();
    int end = text.indexOf(key.get(1), text.indexOf('.')) + key.get(1).length();
    return IntStream.iterate(1, number -> names.contains(key.get(1) + number), number -> number + 1)
        .mapToObj(
            number ->
                new Setting(
                    text.substring(0, end) + number + text.substring(end), change.source()));
  }

  /**
   * The runs that the surrogates learnt from, with a column for each input that varies and each
   * saved output.
   */
  Optional<Runs> runs() {
    return Optional.of("runs")
        .filter(file::has)
        .map(file::table)
        .map(runs -> new Runs(0, runs.matrix("inputs"), runs.matrix("outputs")))
        .filter(runs -> runs.inputs().length == space.varying().size() && runs.size() > 0);
  }

  /** The names of all saved outputs, those without a surrogate too. */
  List<String> allOutputs() {
    return file.tables("outputs").stream().map(output -> output.text("name")).toList();
  }

  /**
   * How many runs that was. The first release does not say, and most of its studies had at least
   * these.
   */
  int learnt() {
    return file.has("runs") ? file.table("runs").integer("count") : 64;
  }

  /**
   * A study may have given these by their mean and standard deviation, which are not what is saved.
   */
  private static Data byMoments(Data table, Distribution distribution) {
    Distribution whole =
        distribution instanceof Distribution.Truncated cut ? cut.whole() : distribution;
    if (whole instanceof Distribution.Shifted moved) {
      whole = moved.unshifted();
    }
    if (!(whole instanceof Distribution.LogNormal || whole instanceof Distribution.Gumbel)) {
      return table;
    }
    Map<String, Object> others = new LinkedHashMap<>(table.asMap());
    others.keySet().removeAll(List.of("mu", "sigma", "location", "scale"));
    return Data.of(others)
        .with("mean", Marginal.of(whole).mean())
        .with("sd", Math.sqrt(Marginal.of(whole).variance()));
  }

  private static Optional<Warning> about(List<String> outputs, String code, String message) {
    return outputs.stream()
        .findFirst()
        .map(
            first ->
                new Warning(
                    code,
                    "for `"
                        + first
                        + "`"
                        + (outputs.size() > 1 ? " and " + (outputs.size() - 1) + " more" : "")
                        + ", "
                        + message));
  }
}
