package org.quadrille.models.reading;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.text.Wording;
import org.quadrille.models.Quantity;

/** Finds a value in JSON: in a file, or in the last object that stands among other lines. */
final class JsonValue implements Finder {
  private static final int LARGEST = 16 << 20;
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private final String path;
  private final ByteArrayOutputStream document = new ByteArrayOutputStream();
  private boolean continues;

  JsonValue(String path) {
    this.path = path;
  }

  @Override
  public void line(byte[] bytes, int from, int to) {
    if (bytes[from] == '{' && !continues) {
      document.reset();
    }
    if (document.size() < LARGEST) {
      document.write(bytes, from, to - from);
      document.write('\n');
    }
    continues = ",[".indexOf(bytes[to - 1]) >= 0;
  }

  @Override
  public double[] values(Reading reading) throws UnreadableException {
    try {
      return values(reading.quantity(), JSON.createParser(document.toByteArray()));
    } catch (IOException e) {
      throw new UnreadableException("cannot be read: " + e.getMessage());
    }
  }

  /** Streams a file of any size. */
  double[] values(Quantity quantity, Path file) throws IOException, UnreadableException {
    return values(quantity, JSON.createParser(Files.newInputStream(file)));
  }

  private double[] values(Quantity quantity, JsonParser whole)
      throws IOException, UnreadableException {
    JsonPointer pointer = pointer(path);
    try (JsonParser parser =
        pointer.matches()
            ? whole
            : new FilteringParserDelegate(
                whole,
                new JsonPointerBasedFilter(pointer),
                TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                false)) {
      double[] values = new double[quantity.size()];
      long count = 0;
      int depth = 0;
      do {
        JsonToken token = parser.nextToken();
        if (token == null) {
          throw new UnreadableException("has nothing at `" + path + "`");
        } else if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
          depth += token == JsonToken.START_ARRAY ? 1 : -1;
        } else {
          OptionalDouble value = Numbers.printed(parser.getText());
          if (value.isEmpty()) {
            throw new UnreadableException(
                "is " + Wording.quoted(parser.getText()) + ", which is no number");
          }
          values[(int) (count++ % values.length)] = value.getAsDouble();
        }
      } while (depth > 0);
      if (count != values.length) {
        throw UnreadableException.count(quantity, count, "");
      }
      return values;
    } catch (JsonProcessingException e) {
      throw new UnreadableException("is not in valid JSON: " + e.getOriginalMessage());
    }
  }

  /** From a JSON Pointer (RFC 6901), or from a path such as {@code $.forces[0].drag}. */
  private static JsonPointer pointer(String path) {
    if (path.startsWith("/")) {
      return JsonPointer.compile(path);
    }
    JsonPointer pointer = JsonPointer.empty();
    for (String step : path.replaceFirst("^\\$", "").split("[.\\[\\]]", -1)) {
      pointer = step.isEmpty() ? pointer : pointer.appendProperty(step);
    }
    return pointer;
  }
}
