package org.quadrille.distributions;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;

/** What the families' options share. */
final class Parameters {
  private Parameters() {}

  static Option<Double> positive(String name, String help) {
    return Option.of(
        name,
        help,
        "a number above 0",
        Data.EMPTY.with("type", "number").with("exclusiveMinimum", 0),
        value -> number(value).filter(x -> x > 0));
  }

  static Option<Double> finite(String name, String help) {
    return Option.of(
        name, help, "a finite number", Data.EMPTY.with("type", "number"), Parameters::number);
  }

  /** The table of a distribution, as its study gave it. */
  static Data table(DistributionFamily family, Options parameters) {
    Map<String, Object> table = new LinkedHashMap<>(Map.of("dist", family.descriptor().id()));
    table.putAll(parameters.given());
    return Data.of(table);
  }

  private static Optional<Double> number(Object value) {
    return value instanceof Number number
        ? Optional.of(number.doubleValue()).filter(Double::isFinite)
        : Optional.empty();
  }
}
