package org.quadrille.cli;

import java.nio.file.Path;
import org.quadrille.api.study.Study;
import org.quadrille.formats.study.StudyFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The study that a command works on, with the flags that override it. */
public final class StudyFlags {
  @Parameters(index = "0", paramLabel = "STUDY", description = "The study, a TOML file.")
  private Path path = Path.of("");

  @Mixin private Overrides overrides = new Overrides();

  /** The study's path, as it was typed. */
  public Path path() {
    return path;
  }

  /** Reads the study. From then on, a mistake at one of its keys is told with its line. */
  public Study read(Session session) {
    return file(session).study();
  }

  /** The same, with the file's text. */
  public StudyFile file(Session session) {
    StudyFile file = StudyFile.read(session.resolve(path), overrides.settings());
    session.locateWith(mistake -> file.locate(mistake).getMessage());
    return file;
  }
}
