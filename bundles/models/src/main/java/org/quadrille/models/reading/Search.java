package org.quadrille.models.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.quadrille.api.model.RunResult;

/** The search for the outputs of one run: in its stdout as it comes, and then in its files. */
public final class Search {
  private static final int MOST_COMPLAINTS = 3;

  private final List<Reading> readings;
  private final IdentityHashMap<Reading, Finder> finders = new IdentityHashMap<>();
  private final Map<String, List<Finder>> unread = new HashMap<>();

  Search(List<Reading> readings) {
    this.readings = readings;
    Map<String, List<Reading>> named = new HashMap<>();
    for (Reading reading : readings) {
      reading
          .ownFinder()
          .ifPresentOrElse(
              finder -> assign(List.of(reading), finder),
              () -> named.computeIfAbsent(reading.file(), file -> new ArrayList<>()).add(reading));
    }
    named.values().forEach(group -> assign(group, new NamedValues(group)));
  }

  private void assign(List<Reading> group, Finder finder) {
    group.forEach(reading -> finders.put(reading, finder));
    String file = group.get(0).file();
    if (file.isEmpty() || !(finder instanceof JsonValue)) {
      unread.computeIfAbsent(file, name -> new ArrayList<>()).add(finder);
    }
  }

  /** Reads the program's stdout to its end. */
  public void readStdout(InputStream stdout) throws IOException {
    Lines.read(stdout, unread.getOrDefault("", List.of()));
  }

  /**
   * Reads the files, and gives every value that is there.
   *
   * @param files where the file is that the study names so
   */
  public RunResult finish(Function<String, Path> files) {
    DoubleStream.Builder all = DoubleStream.builder();
    List<String> complaints = new ArrayList<>();
    for (Reading reading : readings) {
      String subject =
          "`"
              + reading.quantity().name()
              + "` "
              + (reading.file().isEmpty() ? "on stdout" : "in " + reading.file());
      double[] values = new double[reading.quantity().size()];
      Arrays.fill(values, Double.NaN);
      try {
        values = values(reading, files);
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
          complaints.add(subject + " is NaN, infinite or a field of stars");
        }
      } catch (UnreadableException e) {
        complaints.add(subject + " " + e.getMessage());
      } catch (IOException e) {
        complaints.add(subject + " cannot be read: " + e);
      }
      Arrays.stream(values).map(value -> Double.isFinite(value) ? value : Double.NaN).forEach(all);
    }
    String failure = complaints.stream().limit(MOST_COMPLAINTS).collect(Collectors.joining("; "));
    return new RunResult(all.build().toArray(), failure, true);
  }

  private double[] values(Reading reading, Function<String, Path> files)
      throws IOException, UnreadableException {
    Finder finder = Objects.requireNonNull(finders.get(reading));
    if (!reading.file().isEmpty()) {
      Path file = files.apply(reading.file());
      if (!Files.isRegularFile(file)) {
        throw new UnreadableException("is missing: the program wrote no such file");
      } else if (finder instanceof JsonValue json) {
        return json.values(reading.quantity(), file);
      } else if (unread.containsKey(reading.file())) {
        try (InputStream in = Files.newInputStream(file)) {
          Lines.read(in, unread.get(reading.file()));
        }
        unread.remove(reading.file());
      }
    }
    return finder.values(reading);
  }
}
