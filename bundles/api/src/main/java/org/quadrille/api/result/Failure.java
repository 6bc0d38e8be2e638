package org.quadrille.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How likely failure is, and how it comes about.
 *
 * @param beta the reliability index: minus the standard normal quantile of the probability
 * @param designPoints the most likely ways to fail, the likeliest first
 * @param importance each input's share in driving the failure; they add up to 1
 */
public record Failure(
    Estimate probability,
    Estimate beta,
    List<DesignPoint> designPoints,
    Map<String, Double> importance) {
  /** The name of its table in a study, and of its section in a result. */
  public static final String KEY = "failure";

  /** Copies the collections. */
  public Failure {
    designPoints = List.copyOf(designPoints);
    importance = Collections.unmodifiableMap(new LinkedHashMap<>(importance));
  }

  /** Reads the JSON of its section. */
  static Failure of(Data json) {
    return new Failure(
        json.estimate("probability"),
        json.estimate("beta"),
        json.tables("design_points").stream().map(Failure::point).toList(),
        json.numbersByName("importance"));
  }

  /** A named input is shown by its name, and its value is that name's position. */
  private static DesignPoint point(Data json) {
    Map<String, Double> positions = json.numbersByName("positions");
    Map<String, Double> inputs = new LinkedHashMap<>();
    json.table("inputs")
        .asMap()
        .forEach(
            (name, value) ->
                inputs.put(
                    name,
                    value instanceof Number number
                        ? number.doubleValue()
                        : positions.getOrDefault(name, Double.NaN)));
    return new DesignPoint(json.number("share"), inputs);
  }

  /** Whether a requirement holds, by the probability's interval. */
  public Verdict verdict(double allowed) {
    if (probability.high() <= allowed) {
      return Verdict.MET;
    }
    return probability.low() > allowed ? Verdict.NOT_MET : Verdict.UNDECIDED;
  }

  /**
   * The most likely point of one region of failure.
   *
   * @param share that region's part of the probability
   * @param inputs by name, in their own units
   */
  public record DesignPoint(double share, Map<String, Double> inputs) {
    /** Copies the inputs. */
    public DesignPoint {
      inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    }
  }

  /** What can be said of a requirement. */
  public enum Verdict {
    /** The whole interval is at or below the allowed probability. */
    MET,
    /** The whole interval is above it. */
    NOT_MET,
    /** The interval holds it, or there is none. */
    UNDECIDED
  }
}
