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
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.formats.text.InputFile;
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

  private static final JSON JACKSON = JSON.builder(FACTORY).build();

  private Json() {}

  /** One line, without a line end. */
  public static String write(Data data) {
    return text(data, false);
  }

  /** Writes a file of one line, in UTF-8. */
  public static void write(Data data, Path file) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(Files.newOutputStream(file))) {
      writeValue(json, data);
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
    try (InputFile input = InputFile.open(file);
        JsonParser json = FACTORY.createParser(input.text())) {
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
      writeValue(json, data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void writeValue(JsonGenerator json, Data data) throws IOException {
    JACKSON.write(
        data.asMap(),
        new JsonGeneratorDelegate(json) {
          @Override
          public void writeNumber(double number) throws IOException {
            if (Double.isFinite(number)) {
              super.writeNumber(number);
            } else {
              writeNull();
            }
          }
        });
  }

  private static Data readTop(String name, JsonParser json) throws IOException {
    String cause = "it must hold one object, in { and }";
    try {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        Data data = Data.of(JACKSON.mapFrom(json));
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
}
