package org.quadrille.reliability;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Text;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.numerics.distribution.Marginal;

/** How likely failure is and how it comes about, in words. */
record FailureWords(Study study, Finding<Failure> finding) {
  private static final int MOST_NAMES = 4;

  /** An input with less importance than this is left out of the words. */
  private static final double NOTABLE = 0.02;

  /** A verdict in words. */
  static String verdict(Failure.Verdict verdict) {
    return switch (verdict) {
      case MET -> "met";
      case NOT_MET -> "not met";
      case UNDECIDED -> "undecided";
    };
  }

  /** The reliability index, or its bound; empty if nothing is known of it. */
  static String beta(Estimate beta) {
    if (beta.hasInterval()) {
      return Digits.brief(beta);
    } else if (Double.isFinite(beta.low())) {
      return "at least " + Digits.number(Math.floor(100 * beta.low()) / 100, 4);
    } else if (Double.isFinite(beta.high())) {
      return "at most " + Digits.number(Math.ceil(100 * beta.high()) / 100, 4);
    }
    return beta.isDefined() ? "about " + Digits.number(beta.value(), 3) : "";
  }

  /** The inputs, from the one that drives the failure most. */
  List<String> inputs() {
    Failure failure = finding.value();
    Set<String> inputs = new LinkedHashSet<>(failure.importance().keySet());
    failure.designPoints().forEach(point -> inputs.addAll(point.inputs().keySet()));
    return inputs.stream()
        .sorted(Comparator.comparingDouble(input -> 0.0 - importance(input)))
        .toList();
  }

  /** An input's share in driving the failure. */
  double importance(String input) {
    return finding.value().importance().getOrDefault(input, Double.NaN);
  }

  List<Text> paragraphs() {
    Names names = new Names(study);
    return Text.paragraphs(
        headline(),
        Text.paragraph(scale(), criterion(names)),
        assumption(),
        failedRuns(),
        Text.paragraph(ways(names), drivers(names)));
  }

  private Text headline() {
    Estimate probability = finding.value().probability();
    if (!probability.isDefined()) {
      return Text.of("These runs give no probability of failure.");
    }
    Text found = Text.finding((probability.hasInterval() ? "" : "about ") + shown(probability));
    if (Double.isNaN(allowed())) {
      return Text.of("The probability of failure is {}.", found);
    }
    Failure.Verdict verdict = finding.value().verdict(allowed());
    String requirement =
        verdict != Failure.Verdict.UNDECIDED
            ? ", and {} is allowed."
            : probability.hasInterval()
                ? ", so it may lie on either side of the allowed {}."
                : ", and {} is allowed, but a verdict needs an interval.";
    return Text.of(
        "The requirement is {}: the probability of failure is {}" + requirement,
        Text.finding(verdict(verdict)),
        found,
        Digits.statedProbability(allowed()));
  }

  /** What `met` rests on. */
  private Text assumption() {
    double gap =
        finding
            .details()
            .findTable(EarnedFailure.UNSEEN)
            .map(unseen -> unseen.number("between"))
            .orElse(0.0);
    return gap > 0 && finding.value().verdict(allowed()) == Failure.Verdict.MET
        ? Text.of(
            "This assumes that the model is smooth between the runs: they rule out a spike that takes up more than {}% of one input's distribution, but no narrower one.",
            new BigDecimal(100 * gap, new MathContext(2, RoundingMode.CEILING)).toPlainString())
        : Text.EMPTY;
  }

  private Text scale() {
    Estimate probability = finding.value().probability();
    String beta = beta(finding.value().beta());
    Text index =
        beta.isEmpty() ? Text.EMPTY : Text.of("The reliability index β is {}.", Text.finding(beta));
    // Odds read as one number, which a wide interval does not support.
    boolean sharp =
        probability.value() > 1e-15
            && probability.value() < 0.1
            && probability.high() < 3 * probability.low();
    return Text.paragraph(
        index,
        sharp
            ? Text.of(
                "About 1 case in {} fails.",
                String.format(
                    Locale.ROOT,
                    "%,d",
                    new BigDecimal(1 / probability.value()).round(new MathContext(2)).longValue()))
            : Text.EMPTY);
  }

  private Text criterion(Names names) {
    FailureCriterion criterion = study.failure().orElseThrow();
    List<Text> limits = new ArrayList<>();
    criterion
        .above()
        .forEach(
            (name, limit) ->
                limits.add(
                    Text.of(
                        "{} is above {}",
                        names.outputInWords(name),
                        Digits.exact(limit) + names.unit(name))));
    criterion
        .below()
        .forEach(
            (name, limit) ->
                limits.add(
                    Text.of(
                        "{} is below {}",
                        names.outputInWords(name),
                        Digits.exact(limit) + names.unit(name))));
    return Text.of(
        "Failure means that {}.",
        limits.size() > MOST_NAMES
            ? Text.of(
                criterion.all() ? "all of {} limits are passed" : "any of {} limits is passed",
                limits.size())
            : Text.listed(limits, criterion.all() ? "and" : "or"));
  }

  private Text failedRuns() {
    Optional<Estimate> safe = finding.details().findTable(Findings.IF_SAFE).map(Estimate::of);
    Optional<Estimate> failing =
        finding.details().findTable(Findings.IF_FAILURES).map(Estimate::of);
    return safe.isEmpty() || failing.isEmpty()
        ? Text.EMPTY
        : Text.of(
            "If the runs that gave no number are safe, the probability is {}; if they are failures, it is {}.",
            Text.finding(shown(safe.get())),
            Text.finding(shown(failing.get())));
  }

  private Text ways(Names names) {
    List<Failure.DesignPoint> points = finding.value().designPoints();
    if (points.isEmpty()) {
      return Text.EMPTY;
    }
    Failure.DesignPoint first = points.get(0);
    // A category has no slope to measure its importance by, and yet it says how the system fails.
    List<Text> values =
        inputs().stream()
            .filter(
                input ->
                    !(importance(input) < NOTABLE)
                        || input.equals(inputs().get(0))
                        || !names.categories(input).isEmpty())
            .limit(MOST_NAMES)
            .map(
                input -> Text.of("{} at {}", names.inputInWords(input), value(names, first, input)))
            .toList();
    return points.size() == 1
        ? Text.of("The most likely way to fail has {}.", Text.listed(values))
        : Text.of(
            "There are {} ways to fail. The most likely, with {} of the probability, has {}.",
            points.size(),
            Digits.roughPercent(first.share()),
            Text.listed(values));
  }

  private Text drivers(Names names) {
    List<String> leaders =
        inputs().stream().filter(input -> importance(input) >= NOTABLE).limit(MOST_NAMES).toList();
    if (finding.value().importance().size() < 2) {
      return Text.EMPTY;
    } else if (leaders.isEmpty()) {
      return Text.of(
          "No single input drives the failure: each has under {} of the importance.",
          Digits.percent(NOTABLE));
    }
    List<Text> shares =
        leaders.stream()
            .map(
                input ->
                    Text.of(
                        "{} with {}",
                        names.inputInWords(input),
                        Digits.roughPercent(importance(input))))
            .toList();
    return Text.of("The failure is driven by {}.", Text.listed(shares));
  }

  /** With enough digits to place it within its distribution. */
  String value(Names names, Failure.DesignPoint point, String name) {
    double value = point.inputs().getOrDefault(name, Double.NaN);
    double range =
        study.inputs().stream()
            .filter(input -> input.name().equals(name))
            .map(input -> Marginal.of(input.distribution()))
            .mapToDouble(marginal -> marginal.atScore(3) - marginal.atScore(-3))
            .sum();
    return names.value(name, value, 1 + Digits.toResolve(value, range));
  }

  private String shown(Estimate probability) {
    return Digits.probability(probability, allowed());
  }

  double allowed() {
    return study.failure().orElseThrow().allowed().orElse(Double.NaN);
  }
}
