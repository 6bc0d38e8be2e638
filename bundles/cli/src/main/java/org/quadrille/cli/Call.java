package org.quadrille.cli;

import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.quadrille.api.result.Result;

/**
 * The surroundings of one command.
 *
 * @param directory where relative paths start
 * @param charset what the terminal shows; JSON and CSV are UTF-8 whatever it is
 * @param terminal whether {@code err} is a terminal, on which a line can be drawn again
 * @param width the terminal's number of columns
 * @param cancelled polled from any thread
 * @param keeper present if the caller keeps values, as a console does; it is told each result's
 *     text
 */
public record Call(
    OutputStream out,
    OutputStream err,
    Path directory,
    Charset charset,
    boolean terminal,
    int width,
    BooleanSupplier cancelled,
    Optional<BiConsumer<Result, String>> keeper) {
  /** A call in the process's working directory, in UTF-8, with no terminal. */
  public static Call of(OutputStream out, OutputStream err) {
    return new Call(
        out, err, Path.of(""), StandardCharsets.UTF_8, false, 80, () -> false, Optional.empty());
  }

  /** This call in another working directory. */
  public Call in(Path folder) {
    return new Call(out, err, folder, charset, terminal, width, cancelled, keeper);
  }

  /** This call with other streams. */
  public Call withStreams(OutputStream otherOut, OutputStream otherErr) {
    return new Call(otherOut, otherErr, directory, charset, terminal, width, cancelled, keeper);
  }

  /** This call with another encoding, and with {@code err} as a terminal or not. */
  public Call withTerminal(Charset encoding, boolean isTerminal) {
    return new Call(out, err, directory, encoding, isTerminal, width, cancelled, keeper);
  }

  /** This call with another width. One that is not known, given as 0, changes nothing. */
  public Call withWidth(int columns) {
    return new Call(
        out, err, directory, charset, terminal, columns > 0 ? columns : width, cancelled, keeper);
  }

  /** This call, ended soon after a condition holds. */
  public Call withCancellation(BooleanSupplier condition) {
    return new Call(out, err, directory, charset, terminal, width, condition, keeper);
  }

  /** This call for a caller that keeps values. */
  public Call withKeeper(BiConsumer<Result, String> texts) {
    return new Call(out, err, directory, charset, terminal, width, cancelled, Optional.of(texts));
  }
}
