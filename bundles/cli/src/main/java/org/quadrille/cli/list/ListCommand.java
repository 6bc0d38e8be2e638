package org.quadrille.cli.list;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.cli.Action;
import org.quadrille.cli.PluginProblem;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import org.quadrille.cli.text.Paragraph;
import org.quadrille.cli.text.TextTable;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.text.Wording;
import picocli.CommandLine;

/** Shows the installed providers, or the options of one. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class ListCommand implements Subcommand {
  @Override
  public String name() {
    return "list";
  }

  @Override
  public String summary() {
    return "show the installed methods, or the options of one";
  }

  @Override
  public Action newAction() {
    return new Listing();
  }

  private static final class Listing implements Action {
    @CommandLine.Parameters(
        arity = "0..1",
        paramLabel = "ID",
        description = "A provider's id, for its options; or a kind, such as sampler.")
    private @Nullable String id;

    @CommandLine.Option(
        names = "--json",
        order = 30,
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
        throw new InvalidStudyException(
            "no provider is named `"
                + id
                + "`"
                + Wording.suggestion(
                    id, all.stream().map(provider -> provider.descriptor().id()).toList())
                + "; `quadrille list` shows them all");
      }
      List<InstalledProvider> chosen =
          Stream.concat(named.stream(), ofKind.stream()).distinct().toList();
      List<PluginProblem> problems = id == null ? session.problems() : List.of();
      if (json) {
        session.emit(
            Json.write(
                Data.EMPTY
                    .with("format", 1)
                    .with("providers", chosen.stream().map(Listing::data).toList())
                    .with(
                        "problems",
                        problems.stream()
                            .map(
                                problem ->
                                    Data.EMPTY
                                        .with("bundle", problem.bundle())
                                        .with("reason", problem.reason()))
                            .toList())));
        return chosen;
      }
      List<String> parts = new ArrayList<>();
      named.forEach(provider -> parts.add(details(provider, session.width())));
      if (!ofKind.isEmpty()) {
        parts.add(table(ofKind));
      }
      problems.forEach(
          problem -> parts.add("not started: " + problem.bundle() + ": " + problem.reason()));
      session.print(String.join("\n\n", parts));
      return chosen;
    }

    private static String table(List<InstalledProvider> providers) {
      TextTable table = new TextTable().row("kind", "id", "bundle", "help");
      providers.forEach(
          provider ->
              table.row(
                  provider.kind(),
                  provider.descriptor().id(),
                  provider.bundle(),
                  provider.descriptor().help()));
      return table.toString();
    }

    private static String details(InstalledProvider provider, int width) {
      Descriptor descriptor = provider.descriptor();
      List<String> lines = new ArrayList<>();
      lines.add(provider.kind() + " " + descriptor.id() + " (" + provider.bundle() + ")");
      lines.add(Paragraph.wrap(descriptor.help(), "  ", "  ", width));
      if (!descriptor.source().isEmpty()) {
        lines.add(Paragraph.wrap("Source: " + descriptor.source(), "  ", "  ", width));
      }
      lines.add(descriptor.options().isEmpty() ? "  It takes no options." : "");
      for (Option<?> option : descriptor.options()) {
        lines.add(
            Paragraph.wrap(
                option.name()
                    + ": "
                    + option.expects()
                    + option.defaultValue().map(value -> " (default: " + value + ")").orElse(""),
                "  ",
                "      ",
                width));
        lines.add(Paragraph.wrap(option.help(), "      ", "      ", width));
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
          .with("options", descriptor.options().stream().map(Listing::data).toList());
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
  }
}
