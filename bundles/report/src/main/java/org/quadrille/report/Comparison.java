package org.quadrille.report;

import java.util.List;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Warning;

/**
 * How the error of several methods falls with the budget, for one quantity of one output.
 *
 * @param quantity such as {@code mean}
 * @param truth a sentence on what the errors are measured against
 * @param command the command line that repeats it
 * @param methods the providers that were used
 */
public record Comparison(
    String title,
    String output,
    String quantity,
    String truth,
    int seeds,
    double confidence,
    List<Curve> curves,
    List<Warning> warnings,
    String studyText,
    String command,
    List<InstalledProvider> methods) {
  /**
   * One method, by rising budget.
   *
   * @param rate the slope of log error on log runs, or NaN
   */
  public record Curve(String method, double rate, List<Point> points) {}

  /**
   * One budget, over all seeds. What is undefined is NaN.
   *
   * @param coverage the share of the intervals that held the truth
   * @param seconds for one seed
   */
  public record Point(long runs, double error, double coverage, double seconds) {}
}
