package org.quadrille.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that every command takes. */
final class CommonFlags {
  @Option(names = "--threads", paramLabel = "N", description = "Use N threads. Default: all cores.")
  @Nullable Integer threads;

  // The launcher acts on this one, before any command starts.
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Load the bundles in DIR, and watch it for changes.")
  List<Path> plugins = new ArrayList<>();

  @Option(names = "--verbose", description = "Show the stack trace of an error.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      hidden = true)
  boolean version;
}
