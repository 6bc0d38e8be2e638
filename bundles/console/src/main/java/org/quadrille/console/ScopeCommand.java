package org.quadrille.console;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Call;
import org.quadrille.cli.Reply;
import org.quadrille.cli.Rows;
import org.quadrille.shell.Shell;

/**
 * One command in Gogo. As a {@link Function} it gets its words as they were typed; a method would
 * get {@code 1e3} as {@code 1000.0}.
 */
record ScopeCommand(String name, Shell shell, ValueText text) implements Function {
  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) {
    List<String> words = new ArrayList<>(List.of(name));
    for (Object argument : arguments) {
      if (argument instanceof Collection<?> matches) {
        matches.forEach(match -> words.add(String.valueOf(match)));
      } else {
        words.add(String.valueOf(argument));
      }
    }
    Process process = Process.Utils.current();
    Call call =
        Call.of(process.out(), process.err()).in(session.currentDir()).withKeeper(text::remember);
    Object sitting = session.get(Conversation.VARIABLE);
    Reply reply =
        sitting instanceof Conversation conversation
            ? conversation.carryOut(shell, words, process, call)
            : shell.execute(words, call);
    if (reply.status() != 0) {
      throw new Exit(reply.status(), false);
    }
    // Gogo would write the value into a pipe, after the text that says the same.
    List<Process> pipeline = process.job().processes();
    Object value = pipeline.indexOf(process) < pipeline.size() - 1 ? null : reply.value();
    if (sitting instanceof Conversation) {
      return value;
    }
    // A host's shell always shows the value, so it gets only those that can be shown in a line.
    if (value instanceof Result || value instanceof Study || value instanceof Rows) {
      text.abridgeOnce(value);
      return value;
    }
    return null;
  }
}
