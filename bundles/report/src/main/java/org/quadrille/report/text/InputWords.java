package org.quadrille.report.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.Text;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/** Which inputs matter, in words. */
record InputWords(ShownIndices shown, Names names) {
  /** A share of the variance under this is not worth a mention. */
  static final double NEGLIGIBLE = 0.01;

  private static final int MOST_NAMES = 4;
  private static final int MOST_SHARING = 2;

  /** The first two inputs for a table's cell, such as {@code rw 87%, Hu 5%}. */
  static String leaders(ShownIndices shown) {
    Ranking ranking = shown.ranking();
    return notable(ranking).stream()
        .limit(2)
        .map(
            name ->
                isSure(shown)
                    ? name + " " + Digits.roughPercent(ranking.score(name).value())
                    : name)
        .collect(Collectors.joining(", "));
  }

  /** The inputs that matter most, with their shares of a variance where those can be relied on. */
  Text ranking(String whole) {
    Ranking ranking = shown.ranking();
    List<String> leaders = notable(ranking);
    Text unknown =
        shown.unknown().isEmpty()
            ? Text.EMPTY
            : Text.of(
                "The runs cannot tell which share of the variance belongs to {}.",
                Text.listed(Phrases.inputs(names, shown.unknown()), MOST_NAMES, "input"));
    if (leaders.isEmpty()) {
      Text groups = groups();
      return groups.isEmpty() && !shown.indices().total().isEmpty()
          ? Text.of("These runs do not tell which inputs matter.")
          : groups;
    } else if (!isSure(shown)) {
      String measure = ranking.isShare() ? "" : "By the measure " + ranking.measure() + ", ";
      return Text.paragraph(
          unknown,
          Text.of(
              "{}{}",
              unknown.isEmpty() ? measure : "Among the others, ",
              order(leaders, "seems to matter")),
          doubt());
    }
    String top = leaders.get(0);
    List<Text> next =
        leaders.stream()
            .skip(1)
            .map(
                name ->
                    Text.of("{} with {}", names.inputInWords(name), percent(ranking.score(name))))
            .toList();
    boolean close = !next.isEmpty() && ranking.areClose(top, leaders.get(1));
    String share =
        switch (ranking.measure()) {
          case Indices.SHAPLEY -> "its fair share of " + whole + ", or Shapley effect, is {}";
          case "first" -> "alone, it causes {} of " + whole;
          default -> "with its interactions, it causes {} of " + whole;
        };
    return Text.paragraph(
        Text.of(
            "{} {} most: " + share + ".",
            names.inputInWords(top),
            close ? "seems to matter" : "matters",
            percent(ranking.score(top))),
        next.isEmpty()
            ? Text.EMPTY
            : Text.of("Next {} {}.", next.size() == 1 ? "is" : "are", Text.listed(next)),
        close ? Text.of("The intervals of the first two overlap.") : Text.EMPTY,
        interaction(),
        groups());
  }

  /** The same for shares that are averages over outputs, and so no share of any one variance. */
  Text overAllOutputs() {
    List<String> leaders = notable(shown.ranking());
    return leaders.isEmpty()
        ? Text.EMPTY
        : Text.paragraph(
            Text.of(
                "Over all outputs, {}",
                order(leaders, isSure(shown) ? "matters" : "seems to matter")),
            doubt());
  }

  /** What correlated inputs do by themselves, and what they only share. */
  Text sharing() {
    if (!shown.isDependent() || !isSure(shown)) {
      return Text.EMPTY;
    }
    List<Text> sentences = new ArrayList<>();
    List<String> onlySharing = new ArrayList<>();
    for (String name : shown.ranking().names()) {
      Estimate first = shown.indices().first().getOrDefault(name, Estimate.UNDEFINED);
      Estimate total = shown.indices().total().getOrDefault(name, Estimate.UNDEFINED);
      if (!shown.dependent().contains(name) || !first.isDefined() || !total.isDefined()) {
        continue;
      }
      if (total.value() < NEGLIGIBLE) {
        onlySharing.add(name);
      } else if (sentences.size() < MOST_SHARING) {
        sentences.add(
            Text.of(
                first.value() >= total.value()
                    ? "{} brings {} by itself, and explains {} with what it shares with correlated inputs."
                    : "{} brings {} by itself; knowing only its value explains less, {}, because other inputs offset or change its effect.",
                names.inputInWords(name),
                percent(total),
                percent(first)));
      }
    }
    if (!onlySharing.isEmpty()) {
      sentences.add(
          Text.of(
              onlySharing.size() == 1
                  ? "{} brings next to nothing by itself: whatever it explains, it shares with correlated inputs. It may still act on the model, so that is no reason to fix it."
                  : "{} each bring next to nothing by themselves: whatever they explain, they share with correlated inputs. They may still act on the model, so that is no reason to fix them.",
              Text.listed(Phrases.inputs(names, onlySharing), MOST_NAMES, "input")));
    }
    return Text.joined(" ", sentences);
  }

  private Text order(List<String> leaders, String verb) {
    List<Text> next = Phrases.inputs(names, leaders.subList(1, leaders.size()));
    return Text.of(
        "{} {} most{}.",
        names.inputInWords(leaders.get(0)),
        verb,
        next.isEmpty() ? "" : Text.of(", then {}", Text.listed(next)));
  }

  private Text doubt() {
    return shown.doubt().isEmpty()
        ? Text.EMPTY
        : Text.of(
            "The indices are too uncertain to say more, or which inputs can be fixed, because {}.",
            shown.doubt());
  }

  private Text interaction() {
    List<Indices.Pair> pairs = Ranking.mainPairs(shown.indices());
    if (pairs.isEmpty() || pairs.get(0).index().value() < 5 * NEGLIGIBLE) {
      return Text.EMPTY;
    }
    Indices.Pair pair = pairs.get(0);
    return Text.of(
        "{} and {} interact: {} of the variance needs both.",
        names.inputInWords(pair.one()),
        names.inputInWords(pair.other()),
        percent(pair.index()));
  }

  private Text groups() {
    if (shown.indices().groups().isEmpty() || !shown.doubt().isEmpty()) {
      return Text.EMPTY;
    }
    return shown.groups().entrySet().stream()
        .filter(group -> Digits.isKnown(group.getValue().total()))
        .max(Comparator.comparingDouble(group -> group.getValue().total().value()))
        .map(
            group ->
                Text.of(
                    "Among the groups, {} has the largest total index, {}.",
                    Text.name(group.getKey()),
                    percent(group.getValue().total())))
        .orElse(Text.EMPTY);
  }

  private static boolean isSure(ShownIndices shown) {
    return shown.ranking().isShare() && shown.doubt().isEmpty() && shown.unknown().isEmpty();
  }

  private static List<String> notable(Ranking ranking) {
    List<String> leaders = new ArrayList<>();
    for (String name : ranking.names()) {
      double least = ranking.isShare() ? NEGLIGIBLE : ranking.size(ranking.names().get(0)) / 10;
      if (leaders.size() < MOST_NAMES && ranking.size(name) > (leaders.isEmpty() ? 0 : least)) {
        leaders.add(name);
      }
    }
    return leaders;
  }

  /** One number would hide a wide interval, so that is given by its ends. */
  private static String percent(Estimate share) {
    return share.halfWidth() > 0.05
        ? (int) Math.max(0, Math.floor(100 * share.low()))
            + "% to "
            + (int) Math.min(100, Math.ceil(100 * share.high()))
            + "%"
        : Digits.roughPercent(share.value());
  }
}
