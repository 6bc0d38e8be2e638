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
  /** Copies the collections. */
  public Failure {
    designPoints = List.copyOf(designPoints);
    importance = Collections.unmodifiableMap(new LinkedHashMap<>(importance));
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
