package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.report.Product;
import picocli.CommandLine.Parameters;

/** Writes a commented study to start from. */
final class InitCommand implements Action {

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "The file to write, or - for stdout. Default: study.toml. No file is ever replaced.")
  private Path file = Path.of("study.toml");

  @Override
  public Object perform(Session session) throws IOException {
    String study = TextFiles.resource(InitCommand.class, "study.toml");
    if (file.toString().equals("-")) {
      session.out().write(study);
      return study;
    }
    Path typed = Files.isDirectory(session.resolve(file)) ? file.resolve("study.toml") : file;
    Path target = session.resolve(typed);
    Path folder = target.toAbsolutePath().getParent();
    try {
      if (folder != null && !Files.exists(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(target, study, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException exists) {
      throw new InvalidStudyException(
          typed
              + " exists already, and is left as it is; name another file: `quadrille init other.toml`");
    } catch (IOException failure) {
      throw new InvalidStudyException(
          "cannot write " + typed + " (" + ErrorMessages.reason(failure) + "); name another file");
    }
    session.note(
        "Wrote "
            + typed
            + ". Edit it, or try it as it is: quadrille run "
            + Product.shellWord(typed.toString()));
    return target;
  }
}
