package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The private Slurm of {@code examples/slurm/one-node}. It ends with this process at the latest.
 */
final class Cluster {
  private final Process script;
  private final String config;

  Cluster(Path folder, String... settings) throws IOException {
    List.of("munged", "slurmctld", "slurmd", "sbatch").forEach(Installed::program);
    List<String> command =
        Stream.concat(
                Stream.of("../examples/slurm/one-node", folder.toString()), Stream.of(settings))
            .toList();
    script = new ProcessBuilder(command).start();
    config = script.inputReader().readLine();
    if (config == null) {
      throw new AssertionError(
          new String(script.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  /** The table that sends a study here. */
  String executor() {
    return "\n[executor]\ntype = \"slurm\"\nconfig = '" + config + "'\npoll = \"1s\"\n";
  }

  /** The lines that one of Slurm's commands prints. */
  List<String> call(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("SLURM_CONF", config);
    Process process = builder.start();
    List<String> lines = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as("%s", lines).isZero();
    return lines;
  }

  void stop() throws IOException, InterruptedException {
    script.getOutputStream().close();
    assertThat(script.waitFor(2, TimeUnit.MINUTES)).isTrue();
  }
}
