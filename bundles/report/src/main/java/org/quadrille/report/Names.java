package org.quadrille.report;

import java.util.Optional;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Study;

/** How a study's inputs and outputs are shown: with their labels and their units. */
public record Names(Study study) {
  /** Such as {@code Wind speed (wind) [m/s]}. */
  public String input(String name) {
    return shown(name, study.inputLabels().getOrDefault(name, Label.NONE));
  }

  /** The same for an output, a series, or an element of a series. */
  public String output(String name) {
    Label own = study.outputLabels().get(name);
    return own != null
        ? shown(name, own)
        : shown(name, label(name)) + place(name).map(place -> " at " + place).orElse("");
  }

  /** An input's label with its name, or the name alone. */
  public String inputWithoutUnit(String name) {
    return shown(name, Label.of(study.inputLabels().getOrDefault(name, Label.NONE).text(), ""));
  }

  /** An output's label with its name, or the name alone. */
  public String outputWithoutUnit(String name) {
    return shown(name, Label.of(label(name).text(), ""));
  }

  /** An output's unit, to follow a number; empty if it has none. */
  public String unit(String output) {
    return label(output).unit().isEmpty() ? "" : " " + label(output).unit();
  }

  /** A value of an input, with its unit. */
  public String value(Input input, double value) {
    String unit = study.inputLabels().getOrDefault(input.name(), Label.NONE).unit();
    return input.shown(value) instanceof String name
        ? name
        : Digits.number(value, 4) + (unit.isEmpty() ? "" : " " + unit);
  }

  /** The title of a series' axis. */
  public String axis(String series) {
    return label(series)
        .axis()
        .map(axis -> shown(axis.text().isEmpty() ? "axis" : axis.text(), Label.of("", axis.unit())))
        .orElse("position in " + series);
  }

  /** Where on that axis an element stands, which is counted from 0. */
  public double along(String series, int element) {
    return label(series)
        .axis()
        .map(axis -> axis.start() + element * axis.step())
        .orElse(element + 1.0);
  }

  /** Such as {@code time 2.5 s}, for an element of a series that has an axis. */
  public Optional<String> place(String element) {
    return label(element)
        .axis()
        .filter(axis -> element.matches(".*\\[\\d{1,9}]"))
        .map(
            axis -> {
              int position =
                  Integer.parseInt(
                          element.substring(element.lastIndexOf('[') + 1, element.length() - 1))
                      - 1;
              return (axis.text()
                      + " "
                      + Digits.number(axis.start() + position * axis.step(), 10)
                      + " "
                      + axis.unit())
                  .strip();
            });
  }

  private Label label(String output) {
    return study
        .outputLabels()
        .getOrDefault(
            output,
            study.outputLabels().getOrDefault(output.replaceFirst("\\[\\d+]$", ""), Label.NONE));
  }

  private static String shown(String name, Label label) {
    return (label.text().isEmpty() ? name : label.text() + " (" + name + ")")
        + (label.unit().isEmpty() ? "" : " [" + label.unit() + "]");
  }
}
