package org.quadrille.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.cli.text.Terminal;
import org.quadrille.cli.text.TextTable;
import org.quadrille.formats.text.Wording;
import picocli.CommandLine;

/** Shows the installed providers, or the options of one. */
final class ListCommand implements Action {

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "ID",
      description = "A provider's id, for its options; or a kind, such as sampler.")
  private @Nullable String id;

  @CommandLine.Option(
      names = "--json",
      description = "Print the list as one line of JSON, options included.")
  private boolean json;

  @Override
  public Object perform(Session session) throws IOException {
    List<InstalledProvider> all = session.quadrille().providers();
    List<InstalledProvider> named =
        all.stream().filter(provider -> provider.descriptor().id().equals(id)).toList();
    List<InstalledProvider> ofKind =
        all.stream().filter(provider -> id == null || provider.kind().equals(id)).toList();
    if (id != null && named.isEmpty() && ofKind.isEmpty()) {
      String hint =
          Wording.suggestion(id, all.stream().map(each -> each.descriptor().id()).toList());
      throw new InvalidStudyException(
          "no provider is named `" + id + "`" + hint + "; `quadrille list` shows them all");
    }
    List<InstalledProvider> chosen =
        Stream.concat(named.stream(), ofKind.stream()).distinct().toList();
    List<PluginProblem> problems = id == null ? session.problems() : List.of();
    Data data =
        Data.EMPTY
            .with("format", 1)
            .with("providers", chosen.stream().map(ListCommand::data).toList())
            .with("problems", problems.stream().map(ListCommand::data).toList());
    List<String> parts = new ArrayList<>();
    named.forEach(provider -> parts.add(details(provider, session.terminal())));
    if (!ofKind.isEmpty()) {
      parts.add(table(ofKind));
    }
    problems.forEach(
        problem -> parts.add("not started: " + problem.bundle() + ": " + problem.reason()));
    session.answer(json, data, () -> String.join("\n\n", parts));
    return chosen;
  }

  private static String table(List<InstalledProvider> providers) {
    TextTable table = new TextTable("").row("kind", "id", "bundle", "help");
    for (InstalledProvider provider : providers) {
      Descriptor about = provider.descriptor();
      table.row(provider.kind(), about.id(), provider.bundle(), about.help());
    }
    return table.toString();
  }

  private static String details(InstalledProvider provider, Terminal terminal) {
    Descriptor descriptor = provider.descriptor();
    List<String> lines = new ArrayList<>();
    lines.add(provider.kind() + " " + descriptor.id() + " (" + provider.bundle() + ")");
    lines.add(terminal.wrapped(descriptor.help(), "  ", "  "));
    if (!descriptor.source().isEmpty()) {
      lines.add(terminal.wrapped("Source: " + descriptor.source(), "  ", "  "));
    }
    lines.add(descriptor.options().isEmpty() ? "  It takes no options." : "");
    for (Option<?> option : descriptor.options()) {
      String usual = option.defaultValue().map(value -> " (default: " + value + ")").orElse("");
      lines.add(terminal.wrapped(option.name() + ": " + option.expects() + usual, "  ", "      "));
      lines.add(terminal.wrapped(option.help(), "      ", "      "));
    }
    return String.join("\n", lines);
  }

  private static Data data(InstalledProvider provider) {
    Descriptor descriptor = provider.descriptor();
    return Data.EMPTY
        .with("kind", provider.kind())
        .with("id", descriptor.id())
        .with("bundle", provider.bundle())
        .with("help", descriptor.help())
        .with("source", descriptor.source())
        .with("options", descriptor.options().stream().map(ListCommand::data).toList());
  }

  private static Data data(Option<?> option) {
    Data data =
        Data.EMPTY
            .with("name", option.name())
            .with("help", option.help())
            .with("expects", option.expects())
            .with("schema", option.schema());
    return option.defaultValue().map(value -> data.with("default", value)).orElse(data);
  }

  private static Data data(PluginProblem problem) {
    return Data.EMPTY.with("bundle", problem.bundle()).with("reason", problem.reason());
  }
}
