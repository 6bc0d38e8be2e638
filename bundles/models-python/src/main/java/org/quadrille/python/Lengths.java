package org.quadrille.python;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.ReopenException;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.Quantity;
import org.quadrille.models.formula.Formulas;

/**
 * How many numbers each of a function's values holds. Nothing but a run can show that, and a run
 * may be expensive. So a value whose length is not stated is taken to be one number, and if the
 * first run says otherwise, the study starts again. What was learnt is kept in the out folder, so
 * that a resumed study finds its runs.
 */
final class Lengths {
  private static final String FILE = ".quadrille-lengths.json";

  private final List<Quantity> quantities;
  private final Set<String> open;
  private final Optional<Path> file;
  private final String identity;
  private volatile boolean confirmed;

  private Lengths(
      List<Quantity> quantities, Set<String> open, Optional<Path> file, String identity) {
    this.quantities = quantities;
    this.open = open;
    this.file = file;
    this.identity = identity;
  }

  /**
   * The lengths that are stated, remembered or else assumed.
   *
   * @param identity changes whenever the lengths may
   */
  static Lengths of(
      ModelRequest request, List<String> names, Map<String, Integer> stated, String identity) {
    Optional<Path> file = request.settings().directory().map(folder -> folder.resolve(FILE));
    Map<String, Integer> known = new HashMap<>();
    file.ifPresent(
        path -> remembered(path, identity).forEach((name, x) -> known.put(name, x.intValue())));
    known.putAll(stated);
    Set<String> open =
        names.stream()
            .filter(name -> !known.containsKey(name))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    return new Lengths(assumed(request, names, known, open), open, file, identity);
  }

  List<Quantity> quantities() {
    return quantities;
  }

  /** The result of a run, from the numbers that it gave for each value. */
  RunResult result(double[][] values) {
    if (!confirmed
        && Stream.of(values)
            .allMatch(
                value -> value.length > 1 || (value.length == 1 && Double.isFinite(value[0])))) {
      learn(values);
    }
    DoubleStream.Builder all = DoubleStream.builder();
    String failure = "";
    for (int k = 0; k < values.length; k++) {
      Quantity quantity = quantities.get(k);
      boolean fits = values[k].length == quantity.size();
      if (values[k].length == 0 || !Arrays.stream(values[k]).allMatch(Double::isFinite)) {
        failure = "`" + quantity.name() + "` is empty, NaN or infinite";
      } else if (!fits) {
        failure =
            "`"
                + quantity.name()
                + "` has "
                + values[k].length
                + " values, but its length is "
                + quantity.size();
      }
      for (int i = 0; i < quantity.size(); i++) {
        all.add(fits ? values[k][i] : Double.NaN);
      }
    }
    return new RunResult(all.build().toArray(), failure, true);
  }

  private synchronized void learn(double[][] values) {
    Map<String, Integer> lengths = new LinkedHashMap<>();
    String news = "";
    for (int k = 0; k < values.length; k++) {
      Quantity assumed = quantities.get(k);
      boolean differs = open.contains(assumed.name()) && values[k].length != assumed.size();
      lengths.put(assumed.name(), differs ? values[k].length : assumed.size());
      if (differs) {
        news =
            "`%1$s` has %2$s values; state that, as in read.%1$s.length = %2$s"
                .formatted(assumed.name(), values[k].length);
      }
    }
    confirmed |= news.isEmpty();
    if (confirmed) {
      return;
    }
    try {
      if (file.isPresent()) {
        Files.createDirectories(file.get().toAbsolutePath().getParent());
        Json.write(
            Data.EMPTY.with("format", 1).with("model", identity).with("lengths", lengths),
            file.get());
      }
    } catch (IOException e) {
      throw new StudyFailedException("cannot write " + file.orElseThrow() + ": " + e, e);
    }
    Map<String, Data> read = new LinkedHashMap<>();
    lengths.forEach((name, length) -> read.put(name, Data.EMPTY.with("length", length)));
    throw new StudyFailedException(
        news, new ReopenException(Data.EMPTY.with(PythonOptions.READ.name(), read)));
  }

  private static Map<String, Double> remembered(Path file, String identity) {
    try {
      Data saved = Files.exists(file) ? Json.read(file) : Data.EMPTY;
      return identity.equals(saved.asMap().get("model"))
          ? saved.numbersByName("lengths")
          : Map.of();
    } catch (InvalidStudyException damaged) {
      return Map.of();
    }
  }

  /**
   * Numbers, unless the formulas make sense only if one of the open values that they use, or all,
   * are vectors.
   */
  private static List<Quantity> assumed(
      ModelRequest request, List<String> names, Map<String, Integer> known, Set<String> open) {
    Map<String, String> formulas = request.options().find(ModelOptions.FORMULAS).orElse(Map.of());
    String text = String.join("\n", formulas.values());
    List<String> used = open.stream().filter(text::contains).toList();
    List<List<String>> guesses = new ArrayList<>(List.of(List.of()));
    used.forEach(name -> guesses.add(List.of(name)));
    guesses.add(used);
    List<Quantity> guess = new ArrayList<>();
    for (List<String> vectors : guesses) {
      guess.clear();
      for (String name : names) {
        int size = vectors.contains(name) ? highestIndex(name, text) : known.getOrDefault(name, 1);
        guess.add(new Quantity(name, size, size > 1 || vectors.contains(name)));
      }
      if (parses(formulas, request, guess)) {
        break;
      }
    }
    return guess;
  }

  private static boolean parses(
      Map<String, String> formulas, ModelRequest request, List<Quantity> quantities) {
    try {
      Formulas.parse(formulas, request.study().inputs(), quantities);
      return true;
    } catch (InvalidStudyException wrong) {
      return false;
    }
  }

  private static int highestIndex(String name, String text) {
    return Pattern.compile(Pattern.quote(name) + "\\[([1-9]\\d{0,3})]")
        .matcher(text)
        .results()
        .mapToInt(index -> Integer.parseInt(index.group(1)))
        .max()
        .orElse(1);
  }
}
