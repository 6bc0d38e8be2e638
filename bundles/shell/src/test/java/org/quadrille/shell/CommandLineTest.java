package org.quadrille.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static CommandLine line(String words) {
    return CommandLine.of(List.of(words.split(" ")));
  }

  @Test
  void findsTheFoldersOnEitherSideOfTheCommand() {
    assertThat(line("--plugins run --threads 2 list --plugins=a=b sobol"))
        .isEqualTo(
            new CommandLine("list", List.of("run", "a=b"), Optional.of("2"), List.of("sobol")));
  }

  @Test
  void leavesAFlagWithoutAValueAndAllAfterTwoDashesToTheCommand() {
    assertThat(line("list --plugins").rest()).containsExactly("--plugins");
    assertThat(line("run -- --plugins a").plugins()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "console,true",
    "--plugins a console --verbose,true",
    "console --help,false",
    "console a.gogo -1,true",
    "console --bad a.gogo,false",
    "run console,false",
    "--plugins console,false"
  })
  void opensTheConsoleOnlyWhenAsked(String words, boolean opens) {
    assertThat(line(words).opensTheConsole()).isEqualTo(opens);
  }
}
