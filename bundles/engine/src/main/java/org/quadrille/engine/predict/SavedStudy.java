package org.quadrille.engine.predict;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.FitGrade;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.answer.SurrogateFile;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.Scope;
import org.quadrille.formats.study.Assignment;
import org.quadrille.formats.study.DistributionSource;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.formats.text.OutputNames;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.distribution.Marginal;

/**
 * What {@link SurrogateFile} wrote, ready to predict.
 *
 * @param file in today's format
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
  private static final String NAME = "surrogate.json";

  /**
   * Restores the file's content.
   *
   * @throws InvalidStudyException when it is damaged, from a later release or needs a plug-in
   */
  static SavedStudy of(Data given, Providers providers, DistributionSource distributions) {
    int format = given.integer("format");
    if (format > SurrogateFile.FORMAT) {
      throw new InvalidStudyException(
          "it has format " + format + ", from a later release; upgrade to use it");
    }
    StudyBuilder builder = Study.builder();
    for (Data input : given.tables("inputs")) {
      builder.input(
          input.text("name"), DistributionTables.fromData(input.table("law"), distributions));
    }
    Study study = builder.build();
    InputSpace space = InputSpace.independent(study);
    Data file = format == 1 ? FormatOne.upgraded(given, space) : given;
    List<RunRange> ranges =
        file.tables("ranges").stream().map(range -> RunRange.of(range, space)).toList();
    Data wider = file.findTable("fitted_on").orElse(Data.EMPTY);
    List<Input> fittedOn = new ArrayList<>();
    for (Input input : space.varying()) {
      Optional<Distribution> range =
          wider.findTable(input.name()).map(own -> DistributionTables.fromData(own, distributions));
      fittedOn.add(new Input(input.name(), range.orElse(input.distribution())));
    }
    List<RestoredOutput> outputs = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (Data output : file.tables("outputs")) {
      RestoredOutput.of(output, space, fittedOn, ranges, providers)
          .ifPresentOrElse(outputs::add, () -> missing.add(output.text("name")));
    }
    if (format < 1 || (outputs.isEmpty() && file.tables("sections").isEmpty())) {
      throw new InvalidStudyException("it holds no surrogate; run the study again to rewrite it");
    }
    List<Warning> warnings = new ArrayList<>();
    BiConsumer<List<String>, Warning> warn =
        (names, own) -> {
          if (!names.isEmpty()) {
            String listed = OutputNames.listed(labels(file, distributions), names);
            warnings.add(new Warning(own.code(), "for " + listed + ", " + own.message()));
          }
        };
    warn.accept(
        outputs.isEmpty() ? List.of() : missing,
        new Warning("no-surrogate", "the study fitted no surrogate, so there is no column"));
    warn.accept(
        names(outputs, own -> FitGrade.of(own.q2()).isBelow(FitGrade.FAIR)),
        new Warning(
            "poor-fit",
            "the surrogate explains under 90% of the variance, so predictions are rough"));
    warn.accept(
        names(outputs, own -> Double.isNaN(own.error())),
        new Warning(
            "no-interval", "the surrogate was not tried on unseen runs, so there are no bounds"));
    return new SavedStudy(file, study.inputs(), space, outputs, List.copyOf(warnings));
  }

  private static List<String> names(List<RestoredOutput> outputs, Predicate<RestoredOutput> which) {
    return outputs.stream().filter(which).map(RestoredOutput::name).toList();
  }

  /** The study that was saved, with some keys changed. */
  Study study(List<Setting> given, DistributionSource distributions) {
    List<Setting> changes = given.stream().flatMap(this::forEachCounted).toList();
    if (Boolean.TRUE.equals(file.table("runs").asMap().get("as_distribution"))) {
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
      Data law = saved.get(j).table("law");
      // The measurements' histogram says nothing of a distribution that was moved.
      Predicate<List<String>> moves =
          key -> key.size() > 2 && key.get(1).equals(name) && !key.get(2).equals("measurements");
      if (law.has("sample") && keys.stream().anyMatch(moves)) {
        law = law.with("sample", law.table("sample").without("edges").without("weights"));
      }
      tables.put(name, byMoments ? byMoments(law, inputs.get(j).distribution()) : law);
    }
    for (List<String> key : keys) {
      if (key.size() > 1 && key.get(0).equals("inputs") && !tables.containsKey(key.get(1))) {
        throw new InvalidStudyException(
            "the saved study has no input "
                + Wording.quoted(key.get(1))
                + Wording.suggestion(key.get(1), tables.keySet())
                + "; its inputs are "
                + Wording.list(tables.keySet()));
      }
    }
    Data study = file.table("study").with("inputs", tables);
    return StudyFile.of(Path.of(NAME), study, changes, distributions).study();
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
        .mapToObj(number -> text.substring(0, end) + number + text.substring(end))
        .map(each -> new Setting(each, change.source()));
  }

  /**
   * The runs that the surrogates learnt from, with a column for each input that varies and each
   * saved output.
   */
  Runs runs() {
    if (!hasRuns()) {
      throw new InvalidStudyException(
          "this needs the runs, which the folder's surrogate.json lacks; run or analyse the study again, which makes no stored run twice");
    }
    return new Runs(0, file.table("runs").matrix("inputs"), file.table("runs").matrix("outputs"));
  }

  /** Whether the file holds them. */
  boolean hasRuns() {
    double[][] inputs = file.table("runs").matrix("inputs");
    return inputs.length == space.varying().size()
        && inputs[0].length > 0
        && Arrays.stream(inputs).allMatch(column -> column.length == inputs[0].length);
  }

  /** Turns points of a changed study into the columns that the surrogates take. */
  double[][] columns(Scope changed, double[][] points) {
    return space.withoutConstants(changed.inputs().withConstants(points));
  }

  boolean isStochastic() {
    return file.table("study")
        .findTable("model")
        .filter(model -> Boolean.TRUE.equals(model.asMap().get("stochastic")))
        .isPresent();
  }

  /** The names of all saved outputs, those without a surrogate too. */
  List<String> allOutputs() {
    return file.tables("outputs").stream().map(output -> output.text("name")).toList();
  }

  /** The different boxes that the outputs' runs covered. */
  List<RunRange> ranges() {
    return outputs.stream().map(RestoredOutput::range).distinct().toList();
  }

  /** How many runs the surrogates learnt from. */
  int learnt() {
    return file.table("runs").integer("count");
  }

  /** The file that a path stands for: itself, or the one in an out folder. */
  static Path find(Path given) {
    Path file = Files.isDirectory(given) ? given.resolve(NAME) : given;
    if (Files.isDirectory(given) && !Files.exists(file)) {
      throw new InvalidStudyException(
          given
              + " holds no "
              + NAME
              + (Files.exists(given.resolve("result.json"))
                  ? ", as its study had no surrogate that can predict; run it again with one, such as `--set method.surrogate=auto`"
                  : "; name the out folder of `run` or `analyze`"));
    } else if (!Files.exists(file)
        || !(Files.isDirectory(given) || file.toString().endsWith(".json"))) {
      throw new InvalidStudyException(
          given
              + " is no folder; name the out folder of `run` or `analyze` first, such as study.out");
    }
    return file;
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
    return table
        .without("mu")
        .without("sigma")
        .without("location")
        .without("scale")
        .with("mean", Marginal.of(whole).mean())
        .with("sd", Math.sqrt(Marginal.of(whole).variance()));
  }

  /** The saved labels alone, which need none of the study's plug-ins. */
  private static Study labels(Data file, DistributionSource distributions) {
    Data input = file.tables("inputs").get(0);
    Data study =
        Data.EMPTY
            .with("inputs", Data.EMPTY.with(input.text("name"), input.table("law")))
            .with("outputs", file.table("study").findTable("outputs").orElse(Data.EMPTY));
    return StudyFile.of(Path.of(NAME), study, List.of(), distributions).study();
  }
}
