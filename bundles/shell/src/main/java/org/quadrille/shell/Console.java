package org.quadrille.shell;

import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.cli.Call;

/** Reads commands from the process's standard input. */
@ProviderType
public interface Console {
  /**
   * Runs until the input ends, and gives the process's exit status.
   *
   * @param line the flags that {@code console} was given
   * @param interrupted completes when the process is told to end
   */
  int run(CommandLine line, Call call, CompletableFuture<?> interrupted);
}
