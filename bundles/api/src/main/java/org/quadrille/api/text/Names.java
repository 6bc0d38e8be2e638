package org.quadrille.api.text;

import java.util.List;
import java.util.Map;
import org.quadrille.api.result.Text;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Study;

/** How a study's inputs and outputs are shown: with their labels and their units. */
public record Names(Study study) {
  /** Such as {@code Wind speed (wind) [m/s]}. */
  public String input(String name) {
    return inputWithoutUnit(name) + bracketed(inputLabel(name).unit());
  }

  /** An input's label with its name, or the name alone. */
  public String inputWithoutUnit(String name) {
    return shown(name, inputLabel(name));
  }

  /** The same as {@link #input} for an output, a series, or an element of a series. */
  public String output(String name) {
    return shown(name, outputLabel(name)) + bracketed(outputLabel(name).unit()) + at(name);
  }

  /**
   * An input or an output where room is short: its label alone, unless another has the same. Any
   * other text stays as it is.
   */
  public String brief(String name) {
    Map<String, Label> labels =
        study.inputLabels().containsKey(name) ? study.inputLabels() : study.outputLabels();
    Label label = labels.getOrDefault(name, Label.NONE);
    boolean unique =
        !label.text().isEmpty()
            && labels.values().stream().filter(other -> other.text().equals(label.text())).count()
                == 1;
    return unique ? label.text() : shown(name, label);
  }

  /** The same with its unit, for an axis. */
  public String briefWithUnit(String name) {
    return brief(name)
        + bracketed(study.inputLabels().getOrDefault(name, outputLabel(name)).unit());
  }

  /** An output's unit, to follow a number; empty if it has none. */
  public String unit(String output) {
    return spaced(outputLabel(output).unit());
  }

  /** The names that an input takes, if it takes names. */
  public List<String> categories(String name) {
    for (Input input : study.inputs()) {
      if (input.name().equals(name)) {
        return input.categories();
      }
    }
    return List.of();
  }

  /** A value of an input with its unit, or its name if it is a category. */
  public String value(String input, double value, int digits) {
    List<String> categories = categories(input);
    return value >= 0 && value < categories.size()
        ? categories.get((int) value)
        : Digits.number(value, digits) + spaced(inputLabel(input).unit());
  }

  /** The title of a series' axis. */
  public String axis(String series) {
    return outputLabel(series)
        .axis()
        .map(axis -> (axis.text().isEmpty() ? "position" : axis.text()) + bracketed(axis.unit()))
        .orElse("position in " + series);
  }

  /** Where on that axis an element stands, which is counted from 0. */
  public double along(String series, int element) {
    return outputLabel(series)
        .axis()
        .map(axis -> axis.start() + element * axis.step())
        .orElse(element + 1.0);
  }

  /** Such as {@code time 2.5 s} or {@code position 6}, for an element that is counted from 0. */
  public String place(String series, int element) {
    String value = Digits.number(along(series, element), 10);
    return outputLabel(series)
        .axis()
        .map(axis -> (axis.text() + " " + value + spaced(axis.unit())).strip())
        .orElse("position " + value);
  }

  /** An input, for a sentence. */
  public Text inputInWords(String name) {
    return inWords(name, inputLabel(name));
  }

  /** An output, for a sentence. */
  public Text outputInWords(String name) {
    return Text.of("{}{}", inWords(name, outputLabel(name)), at(name));
  }

  /** Where an element stands, if its series has an axis. */
  private String at(String element) {
    String series = seriesOf(element);
    return series.equals(element) || outputLabel(series).axis().isEmpty()
        ? ""
        : " at "
            + place(
                series,
                Integer.parseInt(element, series.length() + 1, element.length() - 1, 10) - 1);
  }

  private Label inputLabel(String name) {
    return study.inputLabels().getOrDefault(name, Label.NONE);
  }

  private Label outputLabel(String name) {
    Map<String, Label> labels = study.outputLabels();
    return labels.getOrDefault(name, labels.getOrDefault(seriesOf(name), Label.NONE));
  }

  private static String seriesOf(String name) {
    return name.endsWith("]") ? name.replaceFirst("\\[\\d{1,9}]$", "") : name;
  }

  private static Text inWords(String name, Label label) {
    return label.text().isEmpty()
        ? Text.name(name)
        : Text.of("{} ({})", label.text(), Text.name(name));
  }

  private static String shown(String name, Label label) {
    return label.text().isEmpty() ? name : label.text() + " (" + name + ")";
  }

  private static String bracketed(String unit) {
    return unit.isEmpty() ? "" : " [" + unit + "]";
  }

  private static String spaced(String unit) {
    return unit.isEmpty() ? "" : " " + unit;
  }
}
