package org.quadrille.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.study.Setting;
import picocli.CommandLine.Option;

/** The flags that override a study's keys. */
final class Overrides {
  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The budget of model runs, in place of the study's.")
  private @Nullable Long runs;

  @Option(names = "--seed", paramLabel = "S", description = "The seed, in place of the study's.")
  private @Nullable Long seed;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Override any key by its dotted path, with a TOML value or a bare word: --set method.sampler=random")
  private List<String> assignments = new ArrayList<>();

  /** What the flags say; of two for one key, the later wins. */
  Setting[] settings() {
    List<Setting> settings = new ArrayList<>(assignments.stream().map(Setting::of).toList());
    if (runs != null) {
      settings.add(new Setting("runs=" + runs, "--runs " + runs));
    }
    if (seed != null) {
      settings.add(new Setting("seed=" + seed, "--seed " + seed));
    }
    return settings.toArray(Setting[]::new);
  }
}
