package org.quadrille.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.formats.text.TextFiles;

/**
 * Plain data as JSON. Every number reads back exactly; NaN and the infinities are written as null,
 * and null is read as NaN.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(100).build())
          .build();

  private Json() {}

  /** One line, without a line end. */
  public static String write(Data data) {
    return text(data, false);
  }

  /** Writes a file of one line, in UTF-8. */
  public static void write(Data data, Path file) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(Files.newOutputStream(file))) {
      writeValue(json, data.asMap());
      json.writeRaw('\n');
    }
  }

  /** Indented lines, without a last line end. */
  public static String pretty(Data data) {
    return text(data, true);
  }

  /**
   * Reads an object.
   *
   * @throws InvalidStudyException when the text is no JSON object
   */
  public static Data read(String text) {
    try (JsonParser json = FACTORY.createParser(text)) {
      return readTop("JSON", json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a file that holds an object.
   *
   * @throws InvalidStudyException naming the file and the line
   */
  public static Data read(Path file) {
    try (InputStream bytes = TextFiles.bytes(file);
        JsonParser json = FACTORY.createParser(TextFiles.text(bytes))) {
      return readTop(file.toString(), json);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private static String text(Data data, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      if (indented) {
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      writeValue(json, data.asMap());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void writeValue(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Double number) {
      if (Double.isFinite(number)) {
        json.writeNumber(number);
      } else {
        json.writeNull();
      }
    } else if (value instanceof Long whole) {
      json.writeNumber(whole);
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Map<?, ?> table) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : table.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        writeValue(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        writeValue(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeString(value.toString());
    }
  }

  private static Data readTop(String name, JsonParser json) throws IOException {
    String cause = "it must hold one object, in { and }";
    try {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        Data data = Data.of(readTable(json));
        if (json.nextToken() == null) {
          return data;
        }
      }
    } catch (JsonProcessingException e) {
      cause =
          e.getOriginalMessage().replaceAll("(?s) *\\(?(for \\w+ starting|start marker) at .*", "");
    }
    JsonLocation location = json.currentLocation();
    throw new InvalidStudyException(name + ":" + location.getLineNr() + ": damaged JSON: " + cause);
  }

  private static Map<String, Object> readTable(JsonParser json) throws IOException {
    Map<String, Object> table = new LinkedHashMap<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      table.put(name, readValue(json));
    }
    return table;
  }

  private static Object readValue(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> readTable(json);
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          list.add(readValue(json));
        }
        yield list;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NULL -> Double.NaN;
      default -> json.getText();
    };
  }
}
