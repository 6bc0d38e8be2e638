package org.quadrille.report.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Names;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.text.Wording;

/**
 * The answer in plain words, as the terminal and the page both give it.
 *
 * @param singles the outputs that belong to no series, but for those of which a question's own runs
 *     tell nothing
 */
public record Summary(Answer answer, Names names, List<String> singles) {
  /** Up to this many outputs and series are each told in full. */
  private static final int FEW = 3;

  private static final int MOST_ASSUMED = 12;

  /** The words for an answer. */
  public static Summary of(Answer answer) {
    Result result = answer.result();
    Set<String> singles = new LinkedHashSet<>(result.outputs().keySet());
    result.series().values().forEach(series -> series.elements().forEach(singles::remove));
    if (answer.isSteeredByQuestion()) {
      singles.removeIf(name -> !result.output(name).mean().isDefined());
    }
    return new Summary(answer, new Names(answer.study()), List.copyOf(singles));
  }

  /** The series, but for those of which a question's own runs tell nothing. */
  public Map<String, Result.Series> series() {
    Map<String, Result.Series> series = new LinkedHashMap<>(answer.result().series());
    if (answer.isSteeredByQuestion()) {
      series.values().removeIf(own -> own.elements().stream().noneMatch(this::hasMean));
    }
    return series;
  }

  /** Whether the outputs are so few that they need no overview. */
  public boolean hasFewOutputs() {
    return singles.size() + series().size() <= FEW;
  }

  /** Whether {@link #lead} tells of each output, so that its own section need not. */
  public boolean leadsWithEachOutput() {
    return answer.result().sections().isEmpty() && hasFewOutputs();
  }

  /** Which columns of a table were taken as inputs, if no study named them. */
  public Optional<Text> assumedInputs() {
    if (!Caveats.codes(answer.result().warnings()).contains("assumed-inputs")) {
      return Optional.empty();
    }
    List<String> inputs = answer.study().inputs().stream().map(Input::name).toList();
    return Optional.of(
        Text.of(
            "Taken as inputs, with distributions guessed from the table: {}.",
            Text.listed(Phrases.inputs(names, inputs), MOST_ASSUMED, "column")));
  }

  /** The inputs that were fitted to measurements, with their families. */
  public Optional<Text> measuredInputs() {
    Study study = answer.study();
    List<Text> fits = new ArrayList<>();
    for (Input input : study.inputs()) {
      if (input.varies() && study.measurements().containsKey(input.name())) {
        String family = DistributionTables.toData(input.distribution()).text("dist");
        fits.add(Text.of("{} ({})", names.inputInWords(input.name()), family));
      }
    }
    return fits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.of(
                "The answer allows for the measurements behind {}.",
                Text.listed(fits, MOST_ASSUMED, "input")));
  }

  /** What the study asked, as blocks of paragraphs. */
  public List<List<Text>> lead() {
    if (!answer.result().sections().isEmpty()) {
      return answer.result().sections().stream()
          .map(Section::paragraphs)
          .filter(words -> !words.isEmpty())
          .toList();
    } else if (!hasFewOutputs()) {
      return List.of(ofAll());
    }
    List<List<Text>> blocks = new ArrayList<>();
    List<String> limited = limited(singles);
    limited.forEach(name -> blocks.add(ofOutput(name)));
    singles.stream()
        .filter(name -> !limited.contains(name))
        .forEach(name -> blocks.add(ofOutput(name)));
    series().forEach((name, series) -> blocks.add(ofSeries(name, series)));
    return blocks;
  }

  /** The paragraphs on one output. */
  public List<Text> ofOutput(String name) {
    ShownOutput output = ShownOutput.of(answer, name);
    List<Text> paragraphs = new OutputWords(answer, names).of(name, output);
    String scope = answer.result().outputs().size() > 1 ? ", as far as this output goes" : "";
    if (output.result().variance().value() > 0) {
      paragraphs.addAll(
          inputs(ShownIndices.of(answer, name), "the variance", List.of(name), scope));
    }
    return paragraphs;
  }

  /** The paragraphs on one series. */
  public List<Text> ofSeries(String name, Result.Series series) {
    List<Text> paragraphs = new OutputWords(answer, names).ofSeries(name, series);
    paragraphs.addAll(
        inputs(
            ShownIndices.ofSeries(answer, series),
            "the whole series' variance",
            series.elements(),
            ", for every value of this series"));
    return paragraphs;
  }

  /** A line for each of some outputs. */
  public ShownTable overview(String title, List<String> outputs, UnaryOperator<String> name) {
    List<ShownOutput> shown = outputs.stream().map(own -> ShownOutput.of(answer, own)).toList();
    return ShownTable.of(title, outputs, name)
        .with("mean", shown, ShownOutput::headlineMean)
        .with("sd", shown, ShownOutput::deviation)
        .with("leading inputs", outputs, own -> InputWords.leaders(ShownIndices.of(answer, own)))
        .with("probability above its limit", shown, ShownOutput::headlineChance);
  }

  private boolean hasMean(String output) {
    return answer.result().output(output).mean().isDefined();
  }

  private List<Text> ofAll() {
    OutputWords words = new OutputWords(answer, names);
    Set<String> all = answer.result().outputs().keySet();
    List<Text> paragraphs = new ArrayList<>();
    limited(all).stream()
        .limit(FEW)
        .forEach(name -> paragraphs.add(words.over(List.of(name), words.limit(name))));
    paragraphs.add(
        Text.paragraph(
            Text.of("The model has {}.", Text.finding(Wording.count(all.size(), "output"))),
            words.over(all, Text.of("The means are given below."))));
    ShownIndices shown = ShownIndices.ofAll(answer);
    paragraphs.addAll(
        Text.paragraphs(
            new InputWords(shown, names).overAllOutputs(),
            FixableInputs.of(answer, shown, all, ", for every output")));
    return paragraphs;
  }

  private List<Text> inputs(ShownIndices shown, String whole, List<String> outputs, String scope) {
    InputWords words = new InputWords(shown, names);
    return Text.paragraphs(
        words.ranking(whole), words.sharing(), FixableInputs.of(answer, shown, outputs, scope));
  }

  private List<String> limited(Collection<String> outputs) {
    return outputs.stream()
        .filter(name -> answer.result().output(name).exceedance().isPresent())
        .toList();
  }
}
