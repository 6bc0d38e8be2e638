package org.quadrille.acceptance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fuzzer's seeds, and what it has found. A file is refused if and only if its name says so. */
class FuzzFindingsTest {
  static List<Path> files() throws IOException {
    try (Stream<Path> tree = Files.walk(Path.of("src/test/resources/fuzz"))) {
      return tree.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  @Timeout(60)
  void isTakenOrRefusedInWords(Path file, @TempDir Path folder) throws IOException {
    Parser parser =
        Parser.valueOf(file.getParent().getFileName().toString().toUpperCase(Locale.ROOT));
    assertThat(parser.takes(Files.readAllBytes(file), folder))
        .isEqualTo(!file.getFileName().toString().startsWith("refused-"));
  }
}
