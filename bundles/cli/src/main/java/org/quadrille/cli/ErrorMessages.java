package org.quadrille.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;

/** Turns whatever ended a command into a message and an exit status. */
final class ErrorMessages {
  private ErrorMessages() {}

  static int tell(Throwable thrown, Session session) {
    if (session.readerLeft()) {
      // As in `quadrille sample study.toml | head`: the reader has all that it wanted.
      return Reply.ANSWERED;
    }
    int status = Reply.FAILED;
    if (thrown instanceof InvalidStudyException mistake) {
      status = Reply.INVALID;
      session.note("error: " + mistake.getMessage());
      for (PluginProblem problem : session.problems()) {
        session.note(
            "note: the plug-in " + problem.bundle() + " did not start: " + problem.reason());
      }
    } else if (thrown instanceof StudyCancelledException || session.isCancelled()) {
      status = Reply.INTERRUPTED;
      session.note(
          !session.isResumable()
              ? "interrupted"
              : "interrupted; the finished runs are kept, and the same command resumes");
    } else {
      session.note("error: " + explain(thrown));
    }
    if (session.verbose()) {
      StringWriter trace = new StringWriter();
      thrown.printStackTrace(new PrintWriter(trace));
      session.note(trace.toString().stripTrailing());
    }
    return status;
  }

  /** What went wrong with a file. The JDK's own message is often the path and nothing else. */
  static String reason(Exception failure) {
    if (failure instanceof UncheckedIOException unchecked) {
      return reason(Objects.requireNonNull(unchecked.getCause()));
    } else if (failure instanceof AccessDeniedException) {
      return failure.getMessage() + ": permission denied";
    } else if (failure instanceof NoSuchFileException) {
      return failure.getMessage() + ": no such file or folder";
    } else if (failure instanceof FileAlreadyExistsException) {
      return failure.getMessage() + " exists already, and is not a folder";
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  private static String explain(Throwable thrown) {
    if (Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .limit(16)
        .anyMatch(OutOfMemoryError.class::isInstance)) {
      return "out of memory: Java may use "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB. Allow more, as in QUADRILLE_OPTS=-Xmx8g, or ask for fewer runs, outputs or threads";
    } else if (thrown instanceof StudyFailedException failure) {
      return failure.getMessage();
    } else if (thrown instanceof IOException failure) {
      return reason(failure);
    } else if (thrown.getCause() instanceof IOException failure) {
      return reason(failure);
    }
    return "a fault in Quadrille or in a plug-in: " + thrown + "; `--verbose` shows where";
  }
}
