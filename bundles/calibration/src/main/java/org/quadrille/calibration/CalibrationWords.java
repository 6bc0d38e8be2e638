package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.result.Text;
import org.quadrille.api.text.Digits;

/** The posterior in words. */
record CalibrationWords(Findings found) {
  /** More parameters than these are left to the table. */
  private static final int MOST_TOLD = 6;

  private static final int MOST_MODES = 4;

  List<Text> paragraphs() {
    return Text.paragraphs(
        doubts(),
        values(),
        Text.paragraph(open(), atEdge(), tied()),
        modes(),
        noise(),
        convergence());
  }

  private Text doubts() {
    List<Text> missed =
        IntStream.range(0, found.misfits().size())
            .filter(k -> found.misfits().get(k).widens())
            .mapToObj(k -> found.names().outputInWords(found.fitted().get(k).output().name()))
            .toList();
    return Text.paragraph(
        found.beyond().isEmpty()
            ? Text.EMPTY
            : Text.of(
                "{} of {}.", Text.finding("The data lie beyond the prior"), listed(found.beyond())),
        missed.isEmpty()
            ? Text.EMPTY
            : Text.of(
                "{} of {}, so the ranges are widened.",
                Text.finding("The model cannot follow the measurements"),
                Text.listed(missed, MOST_TOLD, "output")));
  }

  private Text values() {
    int count = found.priors().count();
    if (count > MOST_TOLD) {
      return Text.of(
          "The table gives the {} parameters, each with the range that holds 90% of its posterior.",
          count);
    }
    List<Text> each =
        IntStream.range(0, count)
            .mapToObj(j -> Text.of("{} is {}", name(j), Text.finding(range(j))))
            .toList();
    return Text.of("Given the data, {}. Each range holds 90% of the posterior.", Text.listed(each));
  }

  /** Such as {@code 208 GPa (203 to 214)}. */
  String range(int parameter) {
    Draws own = found.parameters().get(parameter);
    String median =
        found
            .names()
            .value(found.priors().name(parameter), own.at(0.5), Findings.digits(own.sorted()));
    return "%s (%s to %s)"
        .formatted(
            median,
            found.shown(parameter, own.at(FittedData.LOW)),
            found.shown(parameter, own.at(FittedData.HIGH)));
  }

  private Text open() {
    List<Integer> open = found.where(found::isOpen);
    return open.isEmpty()
        ? Text.EMPTY
        : Text.of(
            "The data do not determine {}, which {} much as the prior says.",
            listed(open),
            open.size() == 1 ? "stays" : "stay");
  }

  private Text atEdge() {
    List<Integer> pressed = found.where(j -> found.isAtEdge(j) && !found.beyond().contains(j));
    return pressed.isEmpty()
        ? Text.EMPTY
        : Text.of(
            "The best fit has {} at an end of the prior, so a wider prior would change the range.",
            listed(pressed));
  }

  private Text tied() {
    String tied =
        "{} are only determined together: the data fix a combination of them far better than each.";
    return Text.joined(
        " ", found.shape().tied().stream().map(group -> Text.of(tied, listed(group))).toList());
  }

  private Text modes() {
    List<int[]> modes = found.shape().modes();
    if (modes.size() == 1) {
      return Text.EMPTY;
    }
    IntToDoubleFunction apart =
        j ->
            Math.abs(found.median(modes.get(0), j) - found.median(modes.get(1), j))
                / found.parameters().get(j).sd().value();
    int[] telling =
        Rows.order(found.priors().count(), j -> -apart.applyAsDouble(j))
            .limit(3)
            .sorted()
            .toArray();
    List<Text> each = new ArrayList<>();
    for (int[] mode : modes.subList(0, Math.min(MOST_MODES, modes.size()))) {
      List<Text> values =
          IntStream.of(telling)
              .mapToObj(j -> Text.of("{} = {}", name(j), found.shown(j, found.median(mode, j))))
              .toList();
      each.add(
          Text.of(
              "{} lies near {}",
              Digits.roughPercent(found.share(mode)),
              Text.joined(", ", values)));
    }
    return Text.of(
        "The posterior has {}, and the ranges span them: {}.",
        Text.finding(modes.size() + " separate modes"),
        Text.joined("; ", each));
  }

  private Text noise() {
    List<Text> learnt = new ArrayList<>();
    for (int k = 0; k < found.fitted().size(); k++) {
      if (!(found.posterior().likelihood().noises().get(k).size() instanceof NoiseSize.Stated)) {
        learnt.add(noise(found.fitted().get(k)));
      }
    }
    return learnt.isEmpty()
        ? Text.EMPTY
        : Text.of(
            "The noise's standard deviation is about {}.",
            Text.listed(learnt, MOST_TOLD, "output"));
  }

  private Text noise(FittedData own) {
    String name = own.output().name();
    String sd =
        own.output().rule().logarithmic()
            ? Digits.number(100 * own.sd().at(0.5), 2) + "%"
            : Digits.number(own.sd().at(0.5), 2) + found.names().unit(name);
    String correlation =
        own.correlation().at(FittedData.LOW) > 0
            ? " (neighbours correlate at " + Digits.number(own.correlation().at(0.5), 3) + ")"
            : "";
    return Text.of("{} for {}{}", sd, found.names().outputInWords(name), correlation);
  }

  private Text convergence() {
    if (!found.confirmation().holds()) {
      return Text.of(
          "The runs have {} this posterior, so more runs may change it.",
          Text.finding("not confirmed"));
    } else if (!found.converged()) {
      return Text.of(
          "The samplers {} on this posterior, and more runs would not help.",
          Text.finding("do not agree"));
    }
    return found.confirmation().isExact()
        ? Text.of("The model itself was sampled, so more runs would not change this.")
        : Text.of(
            "Runs have confirmed this posterior: more would hardly change it, unless they found a better fit far from all of these.");
  }

  List<String> notes() {
    Confirmation check = found.confirmation();
    Observations data = found.problem().data();
    List<String> notes = new ArrayList<>();
    String on =
        check.isExact()
            ? "the formulas themselves, whose calls do not count as runs"
            : "an emulator of %s sets of parameters. %s of them lie in the posterior, where its log-likelihood is off by about %s"
                .formatted(check.sets(), check.inside(), Digits.number(check.error(), 1));
    notes.add(
        "Method: sequential Monte Carlo for %s measurement%s, on %s."
            .formatted(data.count(), data.count() == 1 ? "" : "s", on));
    found.logEvidence().ifPresent(own -> notes.add("The log evidence is " + Digits.of(own) + "."));
    notes.add(
        "The outputs are under the posterior, without the noise"
            + (data.conditions().count() > 1
                ? ", and over the data's " + data.conditions().count() + " conditions alike."
                : "."));
    if (!data.unused().isEmpty()) {
      notes.add("Unused in the data: " + DataColumns.listed(data.unused()) + ".");
    }
    return notes;
  }

  private Text name(int parameter) {
    return found.names().inputInWords(found.priors().name(parameter));
  }

  private Text listed(List<Integer> parameters) {
    return Text.listed(parameters.stream().map(this::name).toList(), 2 * MOST_TOLD, "parameter");
  }
}
