package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Text;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/** The design in words. */
record OptimizeWords(OptimizeSection found, Names names) {
  private static final int MOST_NAMES = 6;
  private static final int STATED_DIGITS = 15;

  static String verdict(Failure.Verdict verdict) {
    return Option.word(verdict).replace('-', ' ');
  }

  List<Text> paragraphs() {
    return Text.paragraphs(
        headline(),
        Text.paragraph(objective(), today()),
        Text.paragraph(deciding(), bounds()),
        Text.paragraph(stricter(), tolerance()),
        assumption());
  }

  /** With enough digits to be built from. */
  String value(int variable, double[] design) {
    Variable own = problem().variables().get(variable);
    return own.isNamed()
        ? own.shown(design[variable]).toString()
        : names.value(
            own.name(),
            design[variable],
            own.values().isEmpty()
                ? 2 + Digits.toResolve(design[variable], own.spread(design[variable]))
                : STATED_DIGITS);
  }

  /** A probability with the ends of its interval, and anything else as an estimate. */
  static String shown(Goal goal, Estimate value) {
    return goal.isProbability()
        ? Digits.probability(value, goal.sign() > 0 ? goal.allowed() : 1 - goal.allowed())
        : Digits.of(
            value.halfWidth() == 0
                ? Estimate.exact(Double.parseDouble(Digits.number(value.value(), 5)))
                : value);
  }

  private Text headline() {
    Choice choice = found.choice();
    Text design = design(choice.design());
    if (problem().constraints().isEmpty()) {
      return Text.of("The best design has {}.", design);
    }
    Text verdict = Text.finding(verdict(choice.verdict()));
    return switch (choice.verdict()) {
      case MET -> Text.of("The requirements are {} by the design with {}.", verdict, design);
      case NOT_MET ->
          Text.of(
              "The requirements are {}: no design within the bounds keeps them. The nearest has {}.",
              verdict,
              design);
      case UNDECIDED ->
          Text.of(
              "The requirements are {}: these runs do not show that any design keeps {}. The most promising has {}.",
              verdict,
              constraints(
                  c ->
                      choice.assessment().verdict(problem().constraints().get(c))
                          != Failure.Verdict.MET),
              design);
    };
  }

  private Text objective() {
    Estimate today = found.today().get(0).value();
    return Text.of(
        "The objective, {}, is {}, against {} today{}.",
        Text.name(problem().objective().text()),
        Text.finding(shown(problem().objective(), found.objective())),
        shown(problem().objective(), today),
        today.halfWidth() < 0.1 * Math.abs(today.value())
            ? change(found.objective().value(), today.value())
            : "");
  }

  private Text today() {
    Text broken = constraints(c -> found.today().get(1 + c).verdict() == Failure.Verdict.NOT_MET);
    return broken.isEmpty() ? Text.EMPTY : Text.of("Today's design breaks {}.", broken);
  }

  private Text deciding() {
    Choice choice = found.choice();
    if (choice.verdict() == Failure.Verdict.NOT_MET) {
      return Text.of(
          "The nearest breaks {}.",
          constraints(
              c ->
                  choice.assessment().verdict(problem().constraints().get(c))
                      == Failure.Verdict.NOT_MET));
    }
    Text active = constraints(found.active()::get);
    return active.isEmpty()
        ? problem().constraints().isEmpty()
            ? Text.EMPTY
            : Text.of("No constraint decides the design.")
        : Text.of("The design is decided by {}.", active);
  }

  private Text bounds() {
    List<Text> bounds = new ArrayList<>();
    for (int v = 0; v < problem().variables().size(); v++) {
      String name = problem().variables().get(v).name();
      String end = found.bounds().get(name);
      if (end != null
          && (found.choice().solution().isFeasible()
              || new Tradeoffs(found.choice()).isInTheWay(v))) {
        bounds.add(
            Text.of(
                "the {} bound of {}",
                end.equals("low") ? "lower" : "upper",
                names.inputInWords(name)));
      }
    }
    return bounds.isEmpty()
        ? Text.EMPTY
        : Text.of(
            found.choice().solution().isFeasible()
                ? "It lies at {}, so wider bounds may give a better one."
                : "What is in the way is {}.",
            Text.listed(bounds, MOST_NAMES, "bound"));
  }

  private Text stricter() {
    Tradeoffs.Other other = found.stricter().get(1);
    Tradeoffs.Other same = found.stricter().get(0);
    if (other == null || same == null || !found.choice().solution().isFeasible()) {
      return Text.EMPTY;
    } else if (!other.isFeasible()) {
      return Text.of(
          "No design within the bounds seems to reach ten times smaller probabilities of failure.");
    }
    return Text.of(
        "Ten times smaller probabilities of failure would make the objective about {}{}.",
        roughly(other.objective().value()),
        change(other.objective().value(), same.objective().value()));
  }

  private Text tolerance() {
    if (found.tolerances().isEmpty()) {
      return found.choice().solution().isFeasible()
              && new Tradeoffs(found.choice()).triesEveryScatter()
          ? Text.of("Halving the scatter of one input would gain little.")
          : Text.EMPTY;
    }
    Tradeoffs.Tightened best = found.tolerances().get(0);
    return found.choice().solution().isFeasible()
        ? Text.of(
            "The tolerance most worth tightening is that of {}: with half its scatter, the objective would be about {}{}.",
            names.inputInWords(best.input()),
            roughly(best.objective()),
            change(best.objective(), found.objective().value()))
        : Text.of(
            "With half the scatter of {}, a design would keep them.",
            names.inputInWords(best.input()));
  }

  /** Another design's objective, with the digits that tell it from the chosen one's. */
  private Text roughly(double objective) {
    double change = Math.abs(objective - found.objective().value());
    return Text.finding(
        problem().objective().isProbability()
            ? Digits.probability(Estimate.exact(objective))
            : Digits.number(
                objective,
                change > 0
                    ? Math.max(3, Math.min(6, Digits.toResolve(objective, change) - 1))
                    : 3));
  }

  private Text assumption() {
    return switch (found.choice().verdict()) {
      case MET ->
          problem().failure().filter(Goal::isBound).isPresent()
              ? Text.EMPTY
              : Text.of(
                  "This assumes that the model is smooth between the runs, of which {} lie near this design.",
                  found.checks());
      case NOT_MET ->
          Text.of(
              "This assumes that the model is smooth between the runs: they do not rule out a narrow safe region.");
      case UNDECIDED ->
          Text.quoting(
              "To decide it, raise `runs`, or make the runs that `quadrille suggest` names.");
    };
  }

  private Text design(double[] design) {
    return Text.listed(
        IntStream.range(0, design.length)
            .mapToObj(
                v ->
                    Text.of(
                        "{} at {}",
                        names.inputInWords(problem().variables().get(v).name()),
                        Text.finding(value(v, design))))
            .toList(),
        MOST_NAMES,
        "variable");
  }

  private Text constraints(IntPredicate some) {
    return Text.listed(
        IntStream.range(0, problem().constraints().size())
            .filter(some)
            .mapToObj(c -> Text.name(problem().constraints().get(c).text()))
            .toList(),
        MOST_NAMES,
        "constraint");
  }

  /** Such as " (12% less)", if the two have one sign. */
  private static String change(double value, double before) {
    double share = value / before - 1;
    if (!(share > -1) || Double.isInfinite(share) || Math.abs(share) < 1e-4) {
      return "";
    }
    return " ("
        + Digits.number(100 * Math.abs(share), 2)
        + "% "
        + (value > before ? "more" : "less")
        + ")";
  }

  private Problem problem() {
    return found.choice().problem();
  }
}
