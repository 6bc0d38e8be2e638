package org.quadrille.formats.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudySource;
import org.quadrille.formats.text.TextFiles;

/**
 * A study as read from its file and the command line. It remembers where each key stands, so that a
 * mistake found later is still named with its line.
 */
public final class StudyFile implements StudySource {
  private static final int MOST_MEGABYTES = 10;

  private final Source source;
  private final List<Assignment> settings;
  private final Map<String, Object> values;
  private final Map<String, String> keyOfInput;
  private final Study study;

  private final DistributionSource distributions;

  /**
   * Where the values come from.
   *
   * @param document nothing for values that no user wrote, and whose lines would mean nothing
   */
  private record Source(
      Path path,
      Supplier<String> text,
      Supplier<Map<String, Object>> values,
      Optional<TomlDocument> document) {}

  private StudyFile(Source source, List<Assignment> settings, DistributionSource distributions) {
    this.distributions = distributions;
    this.source = source;
    this.settings = List.copyOf(settings);
    this.values = source.values.get();
    for (Assignment setting : settings) {
      setting.applyTo(values);
    }
    Path absolute = source.path.toAbsolutePath();
    StudyTables tables =
        new StudyTables(
            values, distributions, Objects.requireNonNullElse(absolute.getParent(), absolute));
    this.keyOfInput = tables.keyOfInput();
    try {
      this.study = tables.read(this);
    } catch (InvalidStudyException e) {
      throw locate(e);
    }
  }

  /**
   * Reads a study, or a SALib parameter file as the study that has its inputs and groups. Later
   * settings override earlier ones.
   *
   * @throws InvalidStudyException with the file, the line and the fix in its message
   */
  public static StudyFile read(
      Path file, List<Setting> settings, DistributionSource distributions) {

    String text = TextFiles.read(file, MOST_MEGABYTES, "a study");
    boolean isToml =
        file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")
            || text.lines()
                .map(String::strip)
                .anyMatch(
                    line -> line.startsWith("[inputs") || line.matches("(?!sep=)[\\w.]++\\s*+=.*"));
    return parse(
        file, isToml ? text : SalibParameters.asStudy(file, text), settings, distributions);
  }

  /** Reads a study from a text, as if that file held it. */
  public static StudyFile parse(
      Path file, String text, List<Setting> settings, DistributionSource distributions) {
    TomlDocument document = TomlDocument.parse(file.toString(), text, line -> file + ":" + line);
    return new StudyFile(
        new Source(file, () -> text, document::values, Optional.of(document)),
        settings.stream().map(Assignment::parse).toList(),
        distributions);
  }

  /**
   * The study of some tables that a program put together. A mistake names a setting, or no place.
   */
  public static StudyFile of(
      Path name, Data tables, List<Setting> settings, DistributionSource distributions) {
    return new StudyFile(
        new Source(
            name, () -> StudyText.of(tables), () -> Section.copy(tables.asMap()), Optional.empty()),
        settings.stream().map(Assignment::parse).toList(),
        distributions);
  }

  @Override
  public Study with(List<Setting> more) {
    return new StudyFile(
            source,
            Stream.concat(settings.stream(), more.stream().map(Assignment::parse)).toList(),
            distributions)
        .study;
  }

  /** The study, with the settings applied. */
  public Study study() {
    return study;
  }

  /** Whether an input's {@code value} or {@code values} are written as 2.0 is, and not as 2. */
  public boolean hasDecimals(String input) {
    return values.get("inputs") instanceof Map<?, ?> inputs
        && inputs.get(keyOfInput.getOrDefault(input, input)) instanceof Map<?, ?> table
        && (table.get("value") instanceof Double
            || (table.get("values") instanceof List<?> list
                && list.stream().anyMatch(Double.class::isInstance)));
  }

  @Override
  public Path path() {
    return source.path;
  }

  @Override
  public String text() {
    return source.text.get();
  }

  /** One without a key, as those that this method gives, comes back as it is. */
  @Override
  public InvalidStudyException locate(InvalidStudyException mistake) {
    List<String> key = new ArrayList<>(mistake.key());
    if (key.isEmpty()) {
      return mistake;
    } else if (key.size() > 1 && key.get(0).equals("inputs")) {
      key.set(1, keyOfInput.getOrDefault(key.get(1), key.get(1)));
    } else if (key.equals(List.of("correlation", "pairs"))
        && line(List.of("correlation", "matrix")).isPresent()) {
      key.set(1, "matrix");
    }
    String last = key.get(key.size() - 1);
    boolean strayed =
        key.size() > 1
            && StudyTables.isSetting(last)
            && line(key).isPresent()
            && line(List.of(last)).isEmpty();
    String place = place(key);
    return new InvalidStudyException(
        (place.isEmpty() ? "" : place + ": ")
            + mistake.getMessage()
            + (strayed ? "; the study's own `" + last + "` goes above the first table" : ""));
  }

  private String place(List<String> key) {
    for (int i = settings.size() - 1; i >= 0; i--) {
      if (startsWith(key, settings.get(i).key())) {
        return settings.get(i).source();
      }
    }
    for (int length = key.size(); length > 0; length--) {
      List<String> part = key.subList(0, length);
      OptionalInt line = line(part);
      // A setting beside the key may be the cause, as a new `low` is for the file's `high`.
      List<String> near = line.isPresent() && length > 2 ? key.subList(0, length - 1) : part;
      String flags =
          settings.stream()
              .filter(setting -> startsWith(setting.key(), near))
              .map(Assignment::source)
              .collect(Collectors.joining(" "));
      if (line.isPresent()) {
        return path() + ":" + line.getAsInt() + (flags.isEmpty() ? "" : ", with " + flags);
      } else if (!flags.isEmpty()) {
        return flags;
      }
    }
    return source.document.isPresent() ? path().toString() : "";
  }

  private OptionalInt line(List<String> key) {
    return source.document.map(document -> document.line(key)).orElse(OptionalInt.empty());
  }

  private static boolean startsWith(List<String> key, List<String> prefix) {
    return key.size() >= prefix.size() && key.subList(0, prefix.size()).equals(prefix);
  }
}
