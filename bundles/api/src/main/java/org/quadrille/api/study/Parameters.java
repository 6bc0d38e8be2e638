package org.quadrille.api.study;

import java.util.List;
import org.quadrille.api.InvalidStudyException;

/** The checks that distributions and studies share. */
final class Parameters {
  private Parameters() {}

  static void require(boolean holds, String key, String message) {
    require(holds, List.of(key), message);
  }

  static void require(boolean holds, List<String> key, String message) {
    if (!holds) {
      throw new InvalidStudyException(key, message);
    }
  }

  static void finite(String key, double value) {
    require(Double.isFinite(value), key, "`" + key + "` must be a finite number, not " + value);
  }

  static void positive(String key, double value) {
    finite(key, value);
    require(value > 0, key, "`" + key + "` must be above 0, not " + value);
  }

  /** Outside this range the incomplete beta and gamma functions take minutes, or diverge. */
  static void shape(String key, double value) {
    positive(key, value);
    require(
        value >= 1e-9 && value <= 1e7,
        key,
        "`"
            + key
            + "` must be within the limits of 1e-9 and 1e7, not "
            + value
            + "; for so narrow a distribution, use `normal` or `constant`");
  }

  static void ordered(double low, double high) {
    finite("low", low);
    finite("high", high);
    require(low != high, "high", "`low` equals `high`; for a fixed value, use `constant`");
    require(low < high, "low", "`low` (" + low + ") must be below `high` (" + high + ")");
    require(
        Double.isFinite(high - low),
        "high",
        "the range from `low` to `high` is too wide for a double");
  }
}
