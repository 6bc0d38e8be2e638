package org.quadrille.models.command;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.SimulatorOptions;
import org.quadrille.models.reading.Readings;

/** The {@code command} model. */
@Component(service = ModelProvider.class)
@ProviderId("command")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class CommandProvider implements ModelProvider {
  private static final Data TEXT = Data.EMPTY.with("type", "string");

  static final Option<List<String>> COMMAND =
      ModelOptions.texts(
          "command",
          "The program and its arguments, with {input}, {run}, {seed}, {study_dir} and {run_dir} filled in",
          "a list of texts in quotes, such as [\"python3\", \"{study_dir}/solver.py\", \"{x}\"], since no shell reads it");
  static final Option<Map<String, String>> TEMPLATES =
      placed("templates", "Files that are filled in, and written to each run's folder");
  static final Option<Map<String, String>> FILES =
      placed("files", "Files or folders that are copied to each run's folder as they are");
  static final Option<String> STDIN =
      Option.text("stdin", "A template that is filled in as the program's standard input");
  static final Option<Map<String, String>> ENVIRONMENT =
      ModelOptions.table(
          "environment",
          "Further environment variables, filled in like arguments",
          "a table of texts, such as { OMP_NUM_THREADS = \"1\" }",
          Data.EMPTY.with("type", List.of("string", "integer")),
          value ->
              Optional.of(value)
                  .filter(x -> x instanceof String || x instanceof Long)
                  .map(String::valueOf));

  static final Option<Boolean> KEEP =
      Option.flag("keep_folders", "Keep the folders of successful runs too").withDefault(false);

  @Override
  public Descriptor descriptor() {
    List<Option<?>> own =
        new ArrayList<>(
            List.of(
                COMMAND,
                TEMPLATES,
                FILES,
                STDIN,
                ENVIRONMENT,
                Readings.READ,
                KEEP,
                DakotaFiles.PROTOCOL));
    own.addAll(DakotaFiles.OPTIONS);
    return SimulatorOptions.describe(
        "command",
        "An external program, started once for each run in a folder of its own",
        own.toArray(Option<?>[]::new));
  }

  @Override
  public Model open(ModelRequest request) {
    Options options = request.options();
    Readings readings =
        new Readings(
            DerivedColumns.plainOutputs(request), options.find(Readings.READ).orElse(Map.of()));
    if (readings.quantities().isEmpty()) {
      throw options.invalid(
          ModelOptions.OUTPUTS,
          "every output is a formula, so nothing is read from the program; name what it gives in [model.read], as in y = {}");
    }
    return new CommandModel(request, readings);
  }

  /** The values of the keys that may name files, with those that go into a run's folder. */
  static List<String> texts(Options options, List<String> placed) {
    List<String> texts = new ArrayList<>(options.get(COMMAND));
    texts.addAll(placed);
    texts.addAll(options.find(ENVIRONMENT).orElse(Map.of()).values());
    options.find(STDIN).ifPresent(texts::add);
    return texts;
  }

  /**
   * A list of paths, or a table from each name in the run's folder to its source. A listed path
   * with a wildcard stands under itself, since it has no one name.
   */
  private static Option<Map<String, String>> placed(String name, String help) {
    return Option.of(
        name,
        help,
        "a list of paths with different names, or a table such as { \"input.dat\" = \"input.template\" }",
        Data.EMPTY
            .with("type", List.of("array", "object"))
            .with("items", TEXT)
            .with("additionalProperties", TEXT),
        value -> {
          Map<String, String> sources = new LinkedHashMap<>();
          int count = -1;
          if (value instanceof Map<?, ?> table) {
            count = table.size();
            table.forEach((target, source) -> sources.put(target.toString(), source.toString()));
          } else if (value instanceof List<?> list) {
            count = list.size();
            for (Object each : list) {
              String source = each.toString();
              sources.put(
                  RunFiles.hasWildcard(source) ? source : new File(source).getName(), source);
            }
          }
          return sources.size() == count ? Optional.of(sources) : Optional.empty();
        });
  }
}
