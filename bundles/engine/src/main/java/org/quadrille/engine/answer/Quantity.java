package org.quadrille.engine.answer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.OutputResult.Exceedance;
import org.quadrille.api.result.OutputResult.Quantile;

/**
 * Names one of an output's estimates, so that a correction can treat all of a kind alike.
 *
 * @param key a quantile's probability, a limit, or a share's name and then its inputs or group
 */
public record Quantity(Kind kind, List<Object> key) {
  static final Quantity MEAN = new Quantity(Kind.MEAN, List.of());
  static final Quantity VARIANCE = new Quantity(Kind.VARIANCE, List.of());

  /** What an estimate is of. */
  public enum Kind {
    MEAN,
    VARIANCE,
    QUANTILE,
    EXCEEDANCE,
    /** One input's share of the variance; Shapley effects are among them. */
    INPUT_SHARE,
    /** That of a pair or a group. */
    JOINT_SHARE
  }

  boolean isShare() {
    return kind == Kind.INPUT_SHARE || kind == Kind.JOINT_SHARE;
  }

  /** Every estimate of an output. */
  static Map<Quantity, Estimate> all(OutputResult output) {
    Map<Quantity, Estimate> all = new HashMap<>();
    mapped(
        output,
        (quantity, estimate) -> {
          all.put(quantity, estimate);
          return estimate;
        });
    return all;
  }

  /** An output with each of its estimates changed. */
  static OutputResult mapped(OutputResult output, BiFunction<Quantity, Estimate, Estimate> change) {
    List<Quantile> quantiles = new ArrayList<>();
    for (Quantile own : output.quantiles()) {
      Quantity quantity = of(Kind.QUANTILE, own.probability());
      quantiles.add(new Quantile(own.probability(), change.apply(quantity, own.estimate())));
    }
    UnaryOperator<Exceedance> above =
        own ->
            new Exceedance(
                own.limit(), change.apply(of(Kind.EXCEEDANCE, own.limit()), own.chance()));
    return new OutputResult(
        output.method(),
        change.apply(MEAN, output.mean()),
        change.apply(VARIANCE, output.variance()),
        output.q2(),
        quantiles,
        output.exceedance().map(above),
        mapped(output.indices(), change),
        output.details());
  }

  private static Indices mapped(Indices indices, BiFunction<Quantity, Estimate, Estimate> change) {
    Map<String, Indices.Group> groups = new LinkedHashMap<>(indices.groups());
    groups.replaceAll(
        (name, group) ->
            new Indices.Group(
                change.apply(of(Kind.JOINT_SHARE, "closed", name), group.closed()),
                change.apply(of(Kind.JOINT_SHARE, "total", name), group.total())));
    Map<String, Map<String, Estimate>> measures = new LinkedHashMap<>(indices.measures());
    measures.computeIfPresent(Indices.SHAPLEY, (name, effects) -> mapped(name, effects, change));
    List<Indices.Pair> pairs = new ArrayList<>();
    for (Indices.Pair pair : indices.second()) {
      Quantity quantity = of(Kind.JOINT_SHARE, "second", pair.one(), pair.other());
      pairs.add(new Indices.Pair(pair.one(), pair.other(), change.apply(quantity, pair.index())));
    }
    return new Indices(
        mapped("first", indices.first(), change),
        mapped("total", indices.total(), change),
        pairs,
        groups,
        measures);
  }

  private static Map<String, Estimate> mapped(
      String name, Map<String, Estimate> shares, BiFunction<Quantity, Estimate, Estimate> change) {
    Map<String, Estimate> changed = new LinkedHashMap<>(shares);
    changed.replaceAll((input, share) -> change.apply(of(Kind.INPUT_SHARE, name, input), share));
    return changed;
  }

  private static Quantity of(Kind kind, Object... key) {
    return new Quantity(kind, List.of(key));
  }
}
