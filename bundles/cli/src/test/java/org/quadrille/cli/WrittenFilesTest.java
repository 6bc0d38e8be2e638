package org.quadrille.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrittenFilesTest {
  @TempDir private Path folder;

  @Test
  void aListOfFormat1KnowsAFileUntilItIsEdited() throws IOException {
    // The size in the upper half, and in the lower the CRC-32C of these nine digits.
    Files.writeString(
        folder.resolve(".quadrille-files.json"),
        "{\"format\":1,\"files\":{\"runs.csv\":[42463564419]}}");
    Files.writeString(folder.resolve("runs.csv"), "123456789");
    assertThat(new WrittenFiles(folder).isOurs("runs.csv")).isTrue();
    Files.writeString(folder.resolve("runs.csv"), "123456780");
    assertThat(new WrittenFiles(folder).isOurs("runs.csv")).isFalse();
  }
}
