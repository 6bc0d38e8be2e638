package org.quadrille.models.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.model.RunResult;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.text.Wording;
import org.quadrille.models.Quantity;

/**
 * An analysis driver's results file: a value for each function, with or without its label, or the
 * word FAIL.
 *
 * @param labels Dakota's names for the functions, in order
 */
public record DakotaResults(List<String> labels) {
  private static final int LARGEST = 16 << 20;

  /** The elements of a vector are labelled as those of Dakota's field responses. */
  public static DakotaResults of(List<Quantity> quantities) {
    return new DakotaResults(
        quantities.stream()
            .flatMap(
                each ->
                    each.isVector()
                        ? IntStream.rangeClosed(1, each.size()).mapToObj(i -> each.name() + "_" + i)
                        : Stream.of(each.name()))
            .toList());
  }

  public RunResult read(Path file) {
    String name = String.valueOf(file.getFileName());
    try (InputStream in = Files.newInputStream(file)) {
      RunResult result = parse(new String(in.readNBytes(LARGEST), StandardCharsets.UTF_8));
      return result.succeeded()
          ? result
          : new RunResult(result.values(), "in " + name + ", " + result.failure(), true);
    } catch (NoSuchFileException e) {
      return RunResult.failed("the driver wrote no " + name);
    } catch (IOException e) {
      return RunResult.failed(name + " cannot be read: " + e).unrepeatable();
    }
  }

  /**
   * Labels decide only if they are the study's own names; Dakota by default goes by the order
   * alone.
   */
  public RunResult parse(String text) {
    // Gradients and Hessians follow in brackets, and were not asked for.
    List<String> words =
        Pattern.compile("\\S++")
            .matcher(text.split("(?<!\\S)\\[", -1)[0])
            .results()
            .map(MatchResult::group)
            .toList();
    List<Double> values = new ArrayList<>();
    Map<String, Integer> labelled = new HashMap<>();
    boolean afterValue = false;
    for (String word : words) {
      OptionalDouble value = Numbers.printed(word);
      if (value.isPresent() && !(afterValue && labels.contains(word))) {
        values.add(value.getAsDouble());
        afterValue = true;
      } else if (word.toLowerCase(Locale.ROOT).startsWith("fail") && !afterValue) {
        return RunResult.failed("the driver reported " + Wording.quoted(word));
      } else if (afterValue) {
        labelled.put(word, values.size() - 1);
        afterValue = false;
      } else {
        return RunResult.failed(Wording.quoted(word) + " stands where a number must");
      }
    }
    if (labelled.keySet().containsAll(labels)) {
      return RunResult.of(
          labels.stream()
              .mapToDouble(label -> values.get(labelled.getOrDefault(label, 0)))
              .toArray());
    } else if (values.size() != labels.size()) {
      return RunResult.failed(
          "there are "
              + values.size()
              + " values for the "
              + labels.size()
              + " outputs "
              + Wording.list(labels));
    }
    for (int i = 0; i < labels.size(); i++) {
      if (labelled.getOrDefault(labels.get(i), i) != i) {
        return RunResult.failed(
            "`"
                + labels.get(i)
                + "` is not value "
                + (i + 1)
                + ", as it is in `outputs`, and other values lack their labels");
      }
    }
    return RunResult.of(values.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
