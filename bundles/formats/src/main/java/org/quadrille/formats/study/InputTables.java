package org.quadrille.formats.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.formats.text.Wording;

/** Reads {@code [inputs]} and {@code [groups]}. */
final class InputTables {
  private static final String EXAMPLE = "{ dist = \"uniform\", low = 0, high = 1 }";

  private final StudyBuilder study;
  private final Map<String, String> keyOfInput = new HashMap<>();
  private final Map<String, List<String>> inputsOfKey = new HashMap<>();

  InputTables(StudyBuilder study) {
    this.study = study;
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
      Distribution law = law(key, table);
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
        study.input(name, law);
      }
      inputsOfKey.put(key, names);
    }
  }

  void readGroups(Section groups) {
    for (String group : groups.names()) {
      List<String> members = new ArrayList<>();
      for (String member :
          groups.list(group, String.class, "a list of inputs, such as [\"a\", \"b\"]")) {
        members.addAll(
            keyOfInput.containsKey(member)
                ? List.of(member)
                : inputsOfKey.getOrDefault(member, List.of(member)));
        if (members.size() > Study.MAX_INPUTS) {
          throw groups.invalid(group, "group " + Wording.quoted(group) + " names an input twice");
        }
      }
      study.group(group, members);
    }
  }

  private static Distribution law(String key, Section table) {
    try {
      return DistributionTables.read(table);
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
