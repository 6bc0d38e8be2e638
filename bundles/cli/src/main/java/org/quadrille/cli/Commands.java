package org.quadrille.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.formats.text.Wording;

/** The one entry to all commands. It is safe for many calls at once, and never ends the process. */
public final class Commands {
  private static final Set<String> FLAGS_WITH_VALUE = Set.of("--plugins", "--threads");

  private final Quadrille quadrille;
  private final List<Subcommand> subcommands;
  private final Supplier<List<PluginProblem>> problems;

  /**
   * Commands on the public service.
   *
   * @param problems the plug-ins that are not running at the time of a call
   */
  public Commands(Quadrille quadrille, Supplier<List<PluginProblem>> problems) {
    this(quadrille, Subcommand.ALL, problems);
  }

  Commands(
      Quadrille quadrille, List<Subcommand> subcommands, Supplier<List<PluginProblem>> problems) {
    this.quadrille = quadrille;
    this.subcommands = subcommands;
    this.problems = problems;
  }

  /** The commands on the providers of the class path. */
  public static Commands load() {
    return new Commands(Quadrille.load(), List::of);
  }

  /** The names of the commands, in alphabetical order. */
  public List<String> names() {
    return subcommands.stream().map(Subcommand::name).sorted().toList();
  }

  /** What may follow these words: the names of the commands, or the flags of the one named. */
  public List<String> complete(List<String> words) {
    return words.isEmpty()
        ? names()
        : find(words.get(0))
            .map(command -> new Grammar(command, new CommonFlags()).flags())
            .orElse(List.of());
  }

  /** Carries out a command line. The call's streams are flushed, and left open. */
  public Reply execute(List<String> arguments, Call call) {
    CommonFlags common = new CommonFlags();
    Session session = new Session(this, arguments, call, common);
    try (session) {
      return new Reply(Reply.ANSWERED, dispatch(arguments, session, common));
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError thrown) {
      return new Reply(ErrorMessages.tell(thrown, session), null);
    }
  }

  Quadrille quadrille() {
    return quadrille;
  }

  List<PluginProblem> problems() {
    return problems.get();
  }

  private @Nullable Object dispatch(List<String> arguments, Session session, CommonFlags common)
      throws IOException {
    List<String> rest = new ArrayList<>(arguments);
    Optional<String> name = takeName(rest);
    if (name.equals(Optional.of("help"))) {
      name = takeName(rest);
      rest.add("--help");
    }
    if (name.isEmpty() || name.get().equals(Overview.CONSOLE)) {
      Overview.answer(name.isPresent(), rest, session);
      return null;
    }
    String word = name.get();
    Grammar grammar = new Grammar(find(word).orElseThrow(() -> unknown(word)), common);
    Action action = grammar.parse(rest);
    if (common.help || common.version) {
      session.print(
          common.help ? grammar.help(session.terminal().width()) : Overview.versionLine());
      return null;
    }
    if (common.threads != null && common.threads < 1) {
      throw new InvalidStudyException("`--threads` must be at least 1, not " + common.threads);
    }
    return action.perform(session);
  }

  /** Takes out the command's name, which the common flags may stand before. */
  private static Optional<String> takeName(List<String> words) {
    int at = 0;
    while (at < words.size() && words.get(at).startsWith("-")) {
      at += FLAGS_WITH_VALUE.contains(words.get(at)) ? 2 : 1;
    }
    return at < words.size() ? Optional.of(words.remove(at)) : Optional.empty();
  }

  private Optional<Subcommand> find(String name) {
    return subcommands.stream().filter(command -> command.name().equals(name)).findFirst();
  }

  private InvalidStudyException unknown(String word) {
    String hint =
        word.endsWith(".toml")
            ? " (did you mean `run " + word + "`?)"
            : Wording.suggestion(word, names());
    return new InvalidStudyException(
        "unknown command `"
            + word
            + "`"
            + hint
            + "; the commands are "
            + String.join(", ", names())
            + " and "
            + Overview.CONSOLE);
  }
}
