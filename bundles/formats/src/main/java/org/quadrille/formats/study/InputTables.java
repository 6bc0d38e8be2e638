package org.quadrille.formats.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Sample;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.formats.text.Wording;

/** Reads {@code [inputs]} and {@code [groups]}. */
final class InputTables {
  static final String EXAMPLE = "{ dist = \"uniform\", low = 0, high = 1 }";

  private final StudyBuilder study;
  private final Map<String, String> keyOfInput = new HashMap<>();
  private final Map<String, List<String>> inputsOfKey = new HashMap<>();
  private final Map<String, MeasuredInput> fitted = new HashMap<>();

  private final DistributionSource source;
  private final Path directory;

  InputTables(StudyBuilder study, DistributionSource source, Path directory) {
    this.study = study;
    this.source = source;
    this.directory = directory;
  }

  /** The key that declares each input: {@code x} for the {@code x2} of a {@code count}. */
  Map<String, String> keyOfInput() {
    return keyOfInput;
  }

  void readInputs(Section inputs) {
    for (String key : inputs.names()) {
      if (inputs.get(key) instanceof Number && !StudyTables.isSetting(key)) {
        throw inputs.wrong(key, "a table; a fixed value is { dist = \"constant\", value = 1 }");
      }
      Section table = inputs.table(key, EXAMPLE);
      List<String> names = names(key, table);
      Distribution distribution = distribution(inputs, key, names);
      for (String name : names) {
        String earlier = keyOfInput.put(name, key);
        if (earlier != null) {
          throw inputs.invalid(
              key,
              Wording.list(List.of(earlier, key))
                  + " both give an input named "
                  + Wording.quoted(name)
                  + ", through `count`; rename one");
        }
        study.input(name, distribution);
        if (table.has("label") || table.has("unit")) {
          study.inputLabel(name, Label.of(table.optionalText("label"), table.optionalText("unit")));
        }
      }
      inputsOfKey.put(key, names);
    }
  }

  void readGroups(Section groups) {
    for (String group : groups.names()) {
      List<String> members = new ArrayList<>();
      for (String member :
          groups.list(group, String.class, "a list of inputs, such as [\"a\", \"b\"]")) {
        members.addAll(expanded(member));
        if (members.size() > Study.MAX_INPUTS) {
          throw groups.invalid(group, "group " + Wording.quoted(group) + " names an input twice");
        }
      }
      study.group(group, members);
    }
  }

  /** The inputs that a name stands for: itself, or all those of its {@code count}. */
  List<String> expanded(String name) {
    return keyOfInput.containsKey(name)
        ? List.of(name)
        : inputsOfKey.getOrDefault(name, List.of(name));
  }

  private Distribution stated(Section table, List<String> names) {
    Distribution distribution = DistributionTables.read(table, source);
    if (table.has("measurements")) {
      Section sample =
          table.has("sample")
              ? table.table("sample", "`fit` prints")
              : new Section(table.keyOf("sample"), Map.of());
      sample.allowOnly("`sample`", List.of("edges", "weights", "family_known"));
      Measurements count =
          new Measurements(count(table), Boolean.TRUE.equals(sample.values().get("family_known")));
      Optional<Distribution.Histogram> seen =
          sample.has("edges") || sample.has("weights")
              ? Optional.of(
                  (Distribution.Histogram)
                      DistributionTables.finish(sample, () -> DistributionForm.histogram(sample)))
              : Optional.empty();
      names.forEach(name -> study.measured(name, count, new Sample(seen, List.of())));
    } else if (table.has("sample")) {
      throw table.invalid("sample", "`sample` needs the count of `measurements` beside it");
    }
    return distribution;
  }

  private Distribution measured(Section inputs, String key, List<String> names) {
    Section table = inputs.table(key, EXAMPLE);
    if (!fitted.containsKey(key)) {
      fitted.putAll(new MeasuredTables(inputs, directory, source).read(key));
    }
    MeasuredInput input = Objects.requireNonNull(fitted.get(key));
    if (input.distribution() instanceof Distribution.Constant constant && !table.has("joint")) {
      throw table.invalid(
          "data",
          "all the measurements are "
              + Wording.number(constant.value())
              + ", so they have no spread; use `constant`");
    }
    Distribution distribution = DistributionTables.finish(table, input::distribution);
    Measurements count =
        table.has("measurements")
            ? new Measurements(count(table), input.measurements().familyKnown())
            : input.measurements();
    double shift = table.number("shift", 0);
    List<Warning> warnings = new ArrayList<>(input.sample().warnings());
    warnings.removeIf(
        own -> table.has("measurements") && own.code().equals("dependent-measurements"));
    Sample sample = new Sample(input.sample().histogram().filter(seen -> shift == 0), warnings);
    names.forEach(name -> study.measured(name, count, sample));
    return distribution;
  }

  private static int count(Section table) {
    if (table.whole("measurements") < Measurements.FEWEST_INDEPENDENT) {
      throw table.wrong("measurements", "a count of at least " + Measurements.FEWEST_INDEPENDENT);
    }
    return (int) Math.min(Integer.MAX_VALUE, table.whole("measurements"));
  }

  private Distribution distribution(Section inputs, String key, List<String> names) {
    Section table = inputs.table(key, EXAMPLE);
    try {
      return table.has("data") ? measured(inputs, key, names) : stated(table, names);
    } catch (InvalidStudyException e) {
      throw new InvalidStudyException(
          e.key(), "input " + Wording.quoted(key) + ": " + e.getMessage());
    }
  }

  private List<String> names(String key, Section table) {
    long count = table.has("count") ? table.whole("count") : 1;
    if (count < 1) {
      throw table.invalid("count", "`count` must be at least 1, not " + count);
    } else if (count > Study.MAX_INPUTS - keyOfInput.size()) {
      throw table.invalid(
          "count", "with " + Wording.quoted(key) + " the study is past the limit of 10,000 inputs");
    }
    return table.has("count")
        ? LongStream.rangeClosed(1, count).mapToObj(number -> key + number).toList()
        : List.of(key);
  }
}
