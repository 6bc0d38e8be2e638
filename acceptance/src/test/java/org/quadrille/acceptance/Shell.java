package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.quadrille.api.Quadrille;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.cli.Call;
import org.quadrille.cli.Commands;
import org.quadrille.cli.Reply;
import org.quadrille.formats.json.Json;

/** Calls commands in this process, as a user would in a folder. */
public final class Shell {
  private static final Commands COMMANDS = Commands.load();

  private final Path folder;
  private final Commands commands;

  /** How a command ended. */
  public record Ended(int status, String out, String err, Object value) {
    /** The result of a command that must have answered. */
    public Result result() {
      assertThat(status).as(err).isZero();
      return (Result) value;
    }

    /** The line that {@code --json} printed. */
    public Data json() {
      assertThat(status).as(err).isZero();
      return Json.read(out);
    }

    /** The codes of the warnings on stderr. */
    public List<String> warnings() {
      assertThat(status).as(err).isZero();
      return Pattern.compile("warning \\(([a-z-]+)\\)")
          .matcher(err)
          .results()
          .map(found -> found.group(1))
          .toList();
    }

    /** The message of a call that must have been refused. */
    public String refusal() {
      assertThat(status).as(out + err).isEqualTo(2);
      return err;
    }
  }

  public Shell(Path folder) {
    this.folder = folder;
    this.commands = COMMANDS;
  }

  /** With one more provider installed. */
  public Shell(Path folder, Provider provider) {

    this.folder = folder;
    this.commands = new Commands(Quadrille.load().with(provider), List::of);
  }

  public Path write(String name, String text) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public Ended run(String... arguments) {
    return run(call -> call, arguments);
  }

  /** Calls a command in other surroundings. */
  public Ended run(UnaryOperator<Call> surroundings, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Reply reply =
        commands.execute(List.of(arguments), surroundings.apply(Call.of(out, err).in(folder)));
    return new Ended(
        reply.status(),
        out.toString(StandardCharsets.UTF_8),
        err.toString(StandardCharsets.UTF_8),
        reply.value());
  }
}
