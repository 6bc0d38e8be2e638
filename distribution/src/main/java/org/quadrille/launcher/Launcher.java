package org.quadrille.launcher;

import java.io.Console;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.osgi.framework.BundleException;

/** The process. All that it knows of commands is which of them need further bundles. */
public final class Launcher {
  private static final int UNFINISHED = 3;
  private static final int INTERRUPTED = 130;

  private Launcher() {}

  /** Carries out a command, and exits with its status. */
  public static void main(String[] arguments) {
    Preloading.xmlParser();
    // Standard output holds the answer and nothing else, whatever a plug-in prints.
    System.setOut(System.err);
    // Each of these spares picocli from loading classes that no flag needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // A Windows script cannot tell a terminal from a pipe, as the shell script does.
    if ("detect".equals(System.getProperty("quadrille.terminal")) && hasTerminal()) {
      System.setProperty("quadrille.stdin.terminal", "true");
      System.setProperty("quadrille.stderr.terminal", "true");
    }
    System.exit(run(List.of(arguments)));
  }

  /** Java 22 to 24 have a console even on a pipe, and a new method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  private static int run(List<String> arguments) {
    boolean verbose = arguments.contains("--verbose");
    CompletableFuture<Void> interrupted = new CompletableFuture<>();
    Signals.onInterrupt(
        () -> {
          if (!interrupted.complete(null)) {
            System.exit(INTERRUPTED);
          }
        });
    try (Platform platform = new Platform(ScratchFolder.create(), verbose)) {
      platform.start(bundleFolders(arguments));
      return interrupted.isDone()
          ? INTERRUPTED
          : platform.entry().applyAsInt(arguments, interrupted);
    } catch (IOException
        | BundleException
        | URISyntaxException
        | RuntimeException
        | LinkageError failure) {
      System.err.println(
          "error: Quadrille could not run: "
              + Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
      if (verbose) {
        failure.printStackTrace();
      }
      return UNFINISHED;
    }
  }

  /** A word that only looks like the command or the flag costs some time, and does no harm. */
  private static List<Path> bundleFolders(List<String> arguments) throws URISyntaxException {
    Path jar = Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path bundles = jar.resolveSibling("../bundles").normalize();
    List<Path> folders = new ArrayList<>(List.of(bundles.resolve("core")));
    boolean console = arguments.contains("console");
    if (console || arguments.stream().anyMatch(word -> word.startsWith("--plugins"))) {
      folders.add(bundles.resolve("deploy"));
    }
    if (console) {
      folders.add(bundles.resolve("console"));
    }
    return folders;
  }
}
