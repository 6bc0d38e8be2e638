package org.quadrille.report.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Text;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.formats.text.Wording;

/**
 * What an output's values are, in words. No sentence rests on a number that a warning calls a
 * guess.
 */
record OutputWords(Answer answer, Names names) {
  private static final int MOST_QUANTILES = 3;

  /** An input with a smaller share of the variation in the noise's size is not named. */
  private static final double SETS_NOISE = 0.1;

  List<Text> of(String name, ShownOutput output) {
    OutputResult result = output.result();
    Text subject = names.outputInWords(name);
    if (!output.isGiven()) {
      return Text.paragraphs(Text.of("These runs give no mean of {}.", subject));
    }
    Text centre;
    Text spread = spread(output, names.unit(name));
    if (output.isHeavyTailed()) {
      centre = heavyTailed(name, output);
    } else if (result.variance().value() == 0) {
      centre =
          Text.of(
              "The value of {} is {} in every run, so no input is seen to matter.",
              subject,
              Text.finding(output.mean() + names.unit(name)));
      spread = Text.EMPTY;
    } else {
      centre = mean(name, output);
    }

    return result.exceedance().isPresent()
        ? Text.paragraphs(
            over(List.of(name), limit(name)), Text.paragraph(centre, spread), noise(name, result))
        : Text.paragraphs(over(List.of(name), centre), spread, noise(name, result));
  }

  /** A series, by its range and its peak. */
  List<Text> ofSeries(String name, Result.Series series) {
    Text subject = names.outputInWords(name);
    int last = series.elements().size() - 1;
    Optional<SeriesExtremes> found = SeriesExtremes.of(answer, series);
    if (found.isEmpty()) {
      return Text.paragraphs(Text.of("These runs give no mean of the series {}.", subject));
    }
    SeriesExtremes extremes = found.get();
    ShownOutput widest = ShownOutput.of(answer, series.elements().get(extremes.widest()));
    Estimate lowest = answer.result().output(series.elements().get(extremes.lowest())).mean();
    Estimate highest = answer.result().output(series.elements().get(extremes.highest())).mean();
    String least = meanAt(name, series, extremes.lowest());
    Text most = Text.finding(meanAt(name, series, extremes.highest()));
    // Where the intervals overlap, the place of the peak is an accident of the runs.
    boolean flat = lowest.high() >= highest.low();
    Text range =
        flat
            ? Text.of(
                "The mean of {} has no clear peak: it lies between {} and {}.",
                subject,
                Text.finding(least),
                most)
            : Text.of(
                "The mean of {} peaks at {}, at {}.",
                subject,
                most,
                names.place(name, extremes.highest()));
    return Text.paragraphs(
        over(series.elements(), range),
        Text.paragraph(
            flat
                ? Text.EMPTY
                : Text.of(
                    "It is lowest at {}, with {}.", names.place(name, extremes.lowest()), least),
            Text.of(
                "The series has {}, from {} to {}.",
                Wording.count(last + 1, "value"),
                names.place(name, 0),
                names.place(name, last)),
            widest.result().variance().value() > 0
                ? Text.of(
                    "It varies most at {}, with a standard deviation of {}.",
                    names.place(name, extremes.widest()),
                    widest.deviation() + names.unit(name))
                : Text.EMPTY),
        noise(series));
  }

  /** The probability that an output is above its limit. */
  Text limit(String name) {
    OutputResult.Exceedance limit = answer.result().output(name).exceedance().orElseThrow();
    return Text.of(
        "The probability that {} is above {} is {}.",
        names.outputInWords(name),
        Digits.exact(limit.limit()) + names.unit(name),
        Text.finding(ShownOutput.of(answer, name).headlineChance()));
  }

  /**
   * A sentence of ours on some outputs, with the population that it describes where that is not
   * plain.
   */
  Text over(Collection<String> outputs, Text sentence) {
    List<String> conditions = new ArrayList<>();
    Set<Boolean> covered = new HashSet<>();
    boolean unseen = false;
    for (String name : outputs) {
      Diagnostics own = answer.diagnostics().get(name);
      boolean constant = outputs.size() > 1 && answer.result().output(name).variance().value() == 0;
      if (own != null && !constant && hasFailedRuns(name)) {
        covered.add(own.conditions().coversFailedRuns());
      }
      unseen |= own != null && own.conditions().warningCodes().contains("unseen-value");
    }
    if (covered.size() == 2) {
      conditions.add("over the runs that worked, unless a surrogate stands in for the others");
    } else if (!covered.isEmpty()) {
      conditions.add(
          covered.contains(true)
              ? "with the surrogate standing in where runs failed"
              : "over the runs that worked");
    }
    if (unseen) {
      conditions.add("leaving out the values that no successful run has");
    }
    if (conditions.isEmpty()) {
      return sentence;
    }
    List<Text.Part> parts = new ArrayList<>(sentence.parts());
    String start = parts.get(0).text();
    parts.set(
        0,
        new Text.Part(
            Text.Kind.WORDS,
            Phrases.capitalised(String.join(", and ", conditions))
                + ", "
                + Character.toLowerCase(start.charAt(0))
                + start.substring(1)));
    return new Text(parts);
  }

  private boolean hasFailedRuns(String name) {
    return Arrays.stream(answer.failedRuns().outputs().getOrDefault(name, new double[0]))
        .anyMatch(Double::isNaN);
  }

  private String meanAt(String name, Result.Series series, int element) {
    return ShownOutput.of(answer, series.elements().get(element)).headlineMean() + names.unit(name);
  }

  private Text mean(String name, ShownOutput output) {
    Estimate mean = output.result().mean();
    return mean.hasInterval()
        ? Text.of(
            "The mean of {} is {}.",
            names.outputInWords(name),
            Text.finding(output.headlineMean() + names.unit(name)))
        : Text.of(
            "The mean of {} is about {}, with an error that is not known.",
            names.outputInWords(name),
            output.value(mean) + names.unit(name));
  }

  private Text heavyTailed(String name, ShownOutput output) {
    String unknown = "is so heavy that these runs tell neither its mean nor its variance.";
    for (OutputResult.Quantile quantile : output.result().quantiles()) {
      if (quantile.probability() == 0.5 && quantile.estimate().hasInterval()) {
        Text median = Text.finding(Digits.of(quantile.estimate()) + names.unit(name));
        return Text.of(
            "The median of {} is {}. Its tail {}", names.outputInWords(name), median, unknown);
      }
    }
    return Text.of("The tail of {} {}", names.outputInWords(name), unknown);
  }

  private Text noise(String name, OutputResult result) {
    Optional<OutputResult.Noise> noise = result.noise().filter(own -> own.share().isDefined());
    if (noise.isEmpty()) {
      return Text.EMPTY;
    } else if (noise.get().share().value() == 0) {
      return Text.of("Repeated runs show no noise in it.");
    }
    Ranking sizes =
        Ranking.by(
            "", false, result.indices().measures().getOrDefault(OutputResult.Noise.KEY, Map.of()));
    List<String> setters =
        sizes.names().stream().filter(input -> sizes.score(input).value() >= SETS_NOISE).toList();
    return Text.of(
        "{} The noise has a standard deviation of {}{}.",
        noiseShare(noise.get().share()),
        Digits.value(noise.get().sd(), 3) + names.unit(name),
        setters.isEmpty()
            ? Text.of(", and no input is seen to change that")
            : Text.of(
                " on average, and its size is set by {}",
                Text.listed(Phrases.inputs(names, setters))));
  }

  /** The noise's share of a series' variance. */
  private Text noise(Result.Series series) {
    double[] sums = new double[4];
    for (String element : series.elements()) {
      OutputResult output = answer.result().output(element);
      Estimate share = output.noise().map(OutputResult.Noise::share).orElse(Estimate.UNDEFINED);
      if (share.hasInterval()) {
        double[] parts = {share.value(), share.low(), share.high(), 1};
        Arrays.setAll(sums, k -> sums[k] + output.variance().value() * parts[k]);
      }
    }
    return sums[0] > 0
        ? noiseShare(new Estimate(sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]))
        : Text.EMPTY;
  }

  private static Text noiseShare(Estimate share) {
    return Text.of(
        "Noise is {} of the variance of single runs ({} to {}). More runs do not remove it, and it is in no input's share: those tell what moves the expected value.",
        Text.finding(Digits.roughPercent(share.value())),
        Digits.roughPercent(share.low()),
        Digits.roughPercent(share.high()));
  }

  private static Text spread(ShownOutput output, String unit) {
    List<String> clauses = new ArrayList<>();
    if (output.result().variance().isDefined() && !output.isHeavyTailed()) {
      clauses.add("its standard deviation is " + output.deviation() + unit);
    }
    clauses.addAll(quantiles(output, unit));
    return clauses.isEmpty()
        ? Text.EMPTY
        : Text.of("{}.", Phrases.capitalised(String.join(", and ", clauses)));
  }

  private static List<String> quantiles(ShownOutput output, String unit) {
    List<OutputResult.Quantile> known =
        output.result().quantiles().stream()
            .filter(quantile -> quantile.estimate().hasInterval())
            .sorted(Comparator.comparingDouble(OutputResult.Quantile::probability))
            .toList();
    if (known.isEmpty()) {
      return List.of();
    }
    OutputResult.Quantile low = known.get(0);
    OutputResult.Quantile high = known.get(known.size() - 1);
    if (known.size() > 1 && Math.abs(low.probability() + high.probability() - 1) < 1e-12) {
      return List.of(
          Digits.percent(high.probability() - low.probability())
              + " of its values lie between "
              + output.value(low.estimate())
              + " and "
              + output.value(high.estimate())
              + unit);
    }
    List<String> clauses = new ArrayList<>();
    for (int at : Phrases.evenlySpaced(known.size(), MOST_QUANTILES)) {
      String name = Phrases.quantile(known.get(at).probability());
      clauses.add("its " + name + " is " + output.value(known.get(at).estimate()) + unit);
    }
    return clauses;
  }
}
