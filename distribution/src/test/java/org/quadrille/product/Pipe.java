package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** A console on a pipe that stays open, so each answer must come before the next line does. */
final class Pipe implements AutoCloseable {
  private static final String MARK = "end-of-answer";

  private final Running console;
  private int outRead;
  private int errRead;

  Pipe(ProcessBuilder command) throws IOException {
    console = new Running(command);
  }

  Running console() {
    return console;
  }

  /** What a line prints. Its status is 1 if it tells of an error. */
  Ended ask(String line) throws Exception {
    console.type(line + "\necho " + MARK);
    Running.await(
        "the answer to " + line,
        () -> !console.process().isAlive() || console.out().indexOf(MARK + "\n", outRead) >= 0);
    String out = console.out().substring(outRead);
    String err = console.err().substring(errRead);
    assertThat(out).as(err).endsWith(MARK + "\n");
    outRead += out.length();
    errRead += err.length();
    return new Ended(err.contains("error: ") ? 1 : 0, out.substring(0, out.indexOf(MARK)), err);
  }

  /** Asks again and again, until what the line prints holds some text. */
  Ended await(String line, String text) throws Exception {
    Ended[] last = new Ended[1];
    try {
      Running.await(
          text,
          () -> {
            last[0] = ask(line);
            return (last[0].out() + last[0].err()).contains(text);
          });
    } catch (AssertionError never) {
      throw new AssertionError("`" + line + "` last gave " + last[0], never);
    }
    return last[0];
  }

  @Override
  public void close() throws IOException {
    console.close();
  }
}
