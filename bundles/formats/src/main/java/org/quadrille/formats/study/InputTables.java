package org.quadrille.formats.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.formats.text.Wording;

/** Reads {@code [inputs]} and {@code [groups]}. */
final class InputTables {
  private static final String EXAMPLE = "{ dist = \"uniform\", low = 0, high = 1 }";

  private final StudyBuilder study;
  private final Map<String, String> keyOfInput = new HashMap<>();
  private final Map<String, List<String>> inputsOfKey = new HashMap<>();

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
      Described described = described(key, table);
      List<String> names = names(key, table);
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
        study.input(name, described.distribution);
        described.measurements.ifPresent(measurements -> study.measured(name, measurements));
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

  private record Described(Distribution distribution, Optional<Measurements> measurements) {}

  private Described measured(Section table) {
    table.allowOnly(
        List.of("data", "column", "dist", "count", "shift", "truncate", "unit", "label"),
        "with `data` the parameters are fitted, so give only `column` and `dist`");
    double[] values = MeasuredValues.read(table, directory);
    Optional<String> family =
        table.has("dist") ? Optional.of(table.text("dist")) : Optional.empty();
    boolean empirical = family.equals(Optional.of(Empirical.DIST));
    try {
      return new Described(
          DistributionTables.finish(
              table, () -> empirical ? Empirical.of(values) : source.fit(values, family)),
          Optional.of(new Measurements(values.length, family.isPresent() && !empirical)));
    } catch (InvalidStudyException wrong) {
      throw wrong.key().isEmpty() ? table.invalid("data", wrong.getMessage()) : wrong;
    }
  }

  private Described described(String key, Section table) {
    try {
      if (table.has("data")) {
        return measured(table);
      } else if (table.has("measurements") && table.whole("measurements") < Measurements.LEAST) {
        throw table.wrong("measurements", "a count of at least " + Measurements.LEAST);
      }
      return new Described(
          DistributionTables.read(table, source),
          table.has("measurements")
              ? Optional.of(
                  new Measurements(
                      (int) Math.min(Integer.MAX_VALUE, table.whole("measurements")), false))
              : Optional.empty());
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
