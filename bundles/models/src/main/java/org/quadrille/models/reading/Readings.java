package org.quadrille.models.reading;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.Quantity;

/** Where all of a program's outputs are found. */
public final class Readings {
  /** The table {@code [model.read]}. */
  public static final Option<Map<String, Data>> READ =
      ModelOptions.table(
          "read",
          "Where each output is found: file, then name, pattern, column (and row) or json; length for a vector",
          "a table of tables, such as y = { file = \"out.csv\", column = \"y\" }",
          schema(),
          value -> value instanceof Map<?, ?> map ? Optional.of(Data.of(map)) : Optional.empty());

  private final List<Reading> readings;

  /** These outputs, and then the further entries of the table, which formulas may use. */
  public Readings(List<String> outputs, Map<String, Data> table) {
    readings =
        Stream.concat(outputs.stream(), table.keySet().stream())
            .distinct()
            .map(name -> Reading.of(name, table.getOrDefault(name, Data.EMPTY)))
            .toList();
  }

  /** What is read, in order. */
  public List<Quantity> quantities() {
    return readings.stream().map(Reading::quantity).toList();
  }

  /** Adds how each output is read. */
  public void addTo(Fingerprint fingerprint) {
    for (Reading reading : readings) {
      fingerprint.add(reading.quantity().name());
      fingerprint.add(new TreeMap<>(reading.keys().asMap()).toString());
    }
  }

  /** Starts the search through one run. */
  public Search search() {
    return new Search(readings);
  }

  private static Data schema() {
    Map<String, Data> keys = new LinkedHashMap<>();
    Reading.KEYS.forEach(key -> keys.put(key.name(), key.schema().with("description", key.help())));
    return Data.EMPTY
        .with("type", "object")
        .with("properties", keys)
        .with("additionalProperties", false);
  }
}
