package org.quadrille.formats.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;

/**
 * SALib's parameter file: a line {@code name a b [group [dist]]} for each input. The two numbers
 * mean what they do in SALib 1.5.
 */
final class SalibParameters {
  private static final String FORM =
      "a line of a SALib parameter file is `name low high [group [dist]]`";
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|\\S++");

  private final Map<String, Input> inputs = new LinkedHashMap<>();
  private final Map<String, List<String>> groups = new LinkedHashMap<>();

  private SalibParameters() {}

  /** The same inputs and groups as a study. */
  static String asStudy(Path file, String text) {
    SalibParameters parameters = new SalibParameters();
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      try {
        parameters.read(lines.next().replace('\u00A0', ' ').replace('\u2212', '-').strip());
      } catch (InvalidStudyException e) {
        throw new InvalidStudyException(file + ":" + number + ": " + e.getMessage());
      }
    }
    if (parameters.inputs.isEmpty()) {
      throw new InvalidStudyException(
          file + ": there is no input; a study has an `[inputs]` table, and " + FORM);
    }
    boolean grouped = !parameters.groups.keySet().equals(parameters.inputs.keySet());
    return StudyText.of(
        List.copyOf(parameters.inputs.values()), grouped ? parameters.groups : Map.of());
  }

  private void read(String line) {
    if (line.startsWith("#") || line.startsWith("```") || line.matches("[,;\\s]*")) {
      return;
    }
    List<String> cells = cells(line);
    if (inputs.isEmpty() && line.matches("(?i)\"?(name|parameter|variable)s?\\b\\D*")) {
      return;
    } else if (!isParameter(cells)) {
      throw new InvalidStudyException(FORM + ", not " + Wording.quoted(line));
    } else if (inputs.size() == Study.MAX_INPUTS) {
      throw new InvalidStudyException("this is past the limit of 10,000 inputs");
    }
    String name = cells.get(0);
    String group =
        cells.size() < 4 || cells.get(3).isEmpty() || cells.get(3).equals("NA")
            ? name
            : cells.get(3);
    if (cells.size() == 4 && group.matches("norm|lognorm|logunif|triang")) {
      throw new InvalidStudyException(
          "the fourth field is the group, and the distribution the fifth; write `NA` before "
              + Wording.quoted(group));
    }
    Distribution law =
        law(cells.size() < 5 ? "unif" : cells.get(4), number(cells.get(1)), number(cells.get(2)));
    if (inputs.put(name, new Input(name, law)) != null) {
      throw new InvalidStudyException(
          "two inputs are named " + Wording.quoted(name) + "; rename one");
    }
    groups.computeIfAbsent(group, key -> new ArrayList<>()).add(name);
  }

  private static List<String> cells(String line) {
    List<String> cells = List.of();
    for (String separator : List.of(";", "\t", ",", " ")) {
      Stream<String> parts =
          separator.equals(" ")
              ? WORD.matcher(line).results().map(word -> word.group())
              : Stream.of(line.split(separator, 64));
      cells =
          new ArrayList<>(
              parts.limit(64).map(cell -> cell.strip().replaceAll("^\"|\"$", "")).toList());
      while (cells.size() > 3 && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      if (isParameter(cells)) {
        break;
      }
    }
    return cells;
  }

  private static boolean isParameter(List<String> cells) {
    return cells.size() >= 3
        && cells.size() <= 5
        && !cells.get(0).isEmpty()
        && NUMBER.matcher(cells.get(1)).matches()
        && NUMBER.matcher(cells.get(2)).matches();
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replace(',', '.'));
  }

  private static Distribution law(String dist, double a, double b) {
    return switch (dist) {
      case "unif" -> a == b ? new Distribution.Constant(a) : new Distribution.Uniform(a, b);
      case "logunif" -> new Distribution.LogUniform(a, b);
      case "norm" -> new Distribution.Normal(a, b);
      case "lognorm" -> new Distribution.LogNormal(a, b);
      case "triang" -> {
        if (!(a > 0 && b >= 0 && b <= 1)) {
          throw new InvalidStudyException(
              "SALib's `triang` starts at 0, and takes its upper end and then the mode as a share of it, from 0 to 1");
        }
        yield new Distribution.Triangular(0, a * b, a);
      }
      default ->
          throw new InvalidStudyException(
              "unknown distribution "
                  + Wording.quoted(dist)
                  + "; a parameter file can hold unif, logunif, norm, lognorm and triang, and a study any other");
    };
  }
}
