package org.quadrille.cli;

import java.nio.file.Path;
import org.quadrille.api.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The study that a command works on, with the flags that override it. */
final class StudyFlags {
  @Parameters(index = "0", paramLabel = "STUDY", description = "The study, a TOML file.")
  private Path path = Path.of("");

  @Mixin private Overrides overrides = new Overrides();

  /** The study's path, as it was typed. */
  Path path() {
    return path;
  }

  /** Reads the study. */
  Study read(Session session) {
    return session.quadrille().read(session.resolve(path), overrides.settings());
  }
}
