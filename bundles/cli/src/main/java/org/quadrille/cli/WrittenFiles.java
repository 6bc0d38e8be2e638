package org.quadrille.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;
import org.quadrille.report.text.Phrases;

/** Knows which files of an out folder are as Quadrille wrote them, by a list of their checksums. */
record WrittenFiles(Path folder) {
  static final String NAME = ".quadrille-files.json";
  private static final int FORMAT = 1;

  /** Whether a file may be replaced or removed. */
  boolean isOurs(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    return listed().asMap().get(name) instanceof List<?> sums
        ? sums.contains(checksum(file))
        : isFromFirstRelease(name);
  }

  /**
   * Notes drafts before they are put in place. The sums of the files that they replace stay, so
   * that a process which is killed in between leaves nothing that looks foreign.
   */
  void note(Map<String, Path> drafts, List<String> replaced, Path draft) throws IOException {
    Data files = listed();
    for (String name : replaced) {
      List<Long> sums = new ArrayList<>();
      if (isOurs(name)) {
        sums.add(checksum(folder.resolve(name)));
      }
      if (drafts.containsKey(name)) {
        sums.add(checksum(drafts.get(name)));
      }
      files = files.with(name, sums);
    }
    Json.write(Data.EMPTY.with("format", FORMAT).with("files", files), draft);
    Files.move(draft, folder.resolve(NAME), StandardCopyOption.ATOMIC_MOVE);
  }

  private Data listed() {
    return json(NAME)
        .filter(list -> list.has("files"))
        .map(list -> list.table("files"))
        .orElse(Data.EMPTY);
  }

  /** That release kept no list, so its files are known by their content. */
  private boolean isFromFirstRelease(String name) throws IOException {
    Path file = folder.resolve(name);
    if (name.endsWith(".json")) {
      return json(name).filter(data -> data.has("format") && data.has("confidence")).isPresent();
    }
    try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      return switch (name) {
        case "report.html", "compare.html" ->
            reader.lines().anyMatch(line -> line.startsWith("<footer>Figures are drawn with D3"));
        case "compare.csv" ->
            String.valueOf(reader.readLine()).startsWith("output,quantity,method,budget,");
        case AnswerFiles.ASSUMED ->
            String.valueOf(reader.readLine()).startsWith("# Guessed from the table");
        case AnswerFiles.RUNS ->
            String.valueOf(reader.readLine()).startsWith("run,")
                && reader.lines().count() == runsOfResult();
        default -> false;
      };
    }
  }

  /** How many runs the folder's result made itself; -1 if it has none, or analysed a table. */
  private long runsOfResult() {
    try {
      return json("result.json")
          .map(ResultJson::fromData)
          .filter(result -> !Phrases.isGiven(result))
          .map(result -> result.runs().used() + result.runs().failed())
          .orElse(-1L);
    } catch (InvalidStudyException foreign) {
      return -1;
    }
  }

  private Optional<Data> json(String name) {
    try {
      return Optional.of(folder.resolve(name)).filter(Files::isRegularFile).map(Json::read);
    } catch (InvalidStudyException foreign) {
      return Optional.empty();
    }
  }

  private static long checksum(Path file) throws IOException {
    try (CheckedInputStream bytes =
        new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      long size = bytes.transferTo(OutputStream.nullOutputStream());
      return size << 32 ^ bytes.getChecksum().getValue();
    }
  }
}
