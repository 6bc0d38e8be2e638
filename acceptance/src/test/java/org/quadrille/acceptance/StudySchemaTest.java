package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.cli.Commands;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;
import org.tomlj.Toml;

/** The schema and the manual's reference tables agree with the code. */
class StudySchemaTest {
  private static final String TEXT = new Shell(Manual.ROOT).run("schema").out();
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(TEXT);

  @Test
  void theManualsSchemaIsTheProducts() throws IOException {
    assertCurrent("study.schema.json", TEXT);
  }

  @Test
  void theManualsOptionsAreTheDeclaredOnes() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
        # Options

        Every built-in provider, as `quadrille list ID` shows it. In a [study](study-file.md), options stand beside the `id`, or
        beside the `type` of a model or an executor: `sampler = { id = "sobol", scramble = "owen" }`.
        """);
    Map<String, List<Descriptor>> kinds = new LinkedHashMap<>();
    for (InstalledProvider provider : ProviderRegistry.fromClassPath().installed()) {
      kinds.computeIfAbsent(provider.kind(), kind -> new ArrayList<>()).add(provider.descriptor());
    }
    kinds.forEach((kind, providers) -> page.append(section(kind, providers)));
    assertCurrent("options.md", page.toString());
  }

  @Test
  void theExamplesAndTheManualsStudiesAreValid() throws IOException {
    List<String> studies = new ArrayList<>(Manual.blocks("README.md", "toml"));
    studies.add(Manual.blocks("docs/study-file.md", "toml").get(0));
    studies.add(new Shell(Manual.ROOT).run("init", "-").out());
    for (Path example : Manual.files("examples", ".toml")) {
      studies.add(Files.readString(example));
    }
    studies.removeIf(study -> study.contains("--plugins"));
    assertThat(studies)
        .hasSizeGreaterThan(10)
        .allSatisfy(study -> assertThat(faults(study)).as(study).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run = 5",
        "confidence = 95",
        "inputs.z = { dist = 'lognormal', mean = 3, sigma = 0.5 }",
        "inputs.z = { dist = 'uniform', low = 0 }",
        "method.sampler = 'lhs'",
        "method.sampler = { id = 'sobol', scramble = 'yes' }",
        "method.surrogate = { id = 'pce', kernel = 'matern' }"
      })
  void theSchemaRefusesWhatTheProductRefuses(String line, @TempDir Path folder) {
    String sound = "inputs.a = { dist = 'uniform', low = 0, high = 1 }\n";
    assertThat(faults(sound)).isEmpty();
    assertThat(faults(sound + line)).isNotEmpty();
    Shell shell = new Shell(folder);
    shell.write("s.toml", sound + line);
    assertThat(shell.run("sample", "s.toml").status()).isEqualTo(2);
  }

  @Test
  void theManualHasEveryKeyDistributionAndCommand() throws IOException {
    Data keys = Json.read(TEXT).table("properties");
    String page = Manual.page("docs/study-file.md");
    assertThat(keys.asMap().keySet())
        .allSatisfy(key -> assertThat(page).containsAnyOf("| `" + key + "` |", "`[" + key + "]`"));
    for (Data form : keys.table("inputs").table("additionalProperties").tables("anyOf")) {
      Data family = form.table("properties");
      if (!family.has("data")) {
        assertThat(Manual.page("docs/inputs.md"))
            .contains(
                family.asMap().keySet().stream()
                    .filter(
                        key ->
                            !Set.of(
                                    "dist",
                                    "count",
                                    "shift",
                                    "zeros",
                                    "sample",
                                    "truncate",
                                    "label",
                                    "unit",
                                    "measurements")
                                .contains(key))
                    .collect(
                        Collectors.joining(
                            "`, `", "| `" + family.table("dist").text("const") + "` | `", "` |")));
      }
    }
    assertThat(Manual.page("docs/commands.md"))
        .contains(Commands.load().names().stream().map(name -> "| `" + name).toList());
  }

  @Test
  void theManualsStudyRunsAndItsResultReads(@TempDir Path folder) throws IOException {
    Shell shell = new Shell(folder);
    shell.write("s.toml", Manual.blocks("docs/study-file.md", "toml").get(0));
    assertThat(
            shell
                .run("run", "s.toml", "--runs", "48")
                .result()
                .output("deflection")
                .indices()
                .groups())
        .containsKey("shape");
    assertThat(
            ResultJson.fromData(Json.read(Manual.blocks("docs/result.md", "json").get(0)))
                .output("deflection")
                .mean()
                .value())
        .isEqualTo(0.0083);
  }

  private static Set<ValidationMessage> faults(String study) {
    return SCHEMA.validate(Toml.parse(study).toJson(), InputFormat.JSON);
  }

  /** An option that several providers share is explained under the first of them. */
  private static String section(String kind, List<Descriptor> providers) {
    StringBuilder text = new StringBuilder("\n## " + kind + "\n");
    Map<String, String> explainedUnder = new HashMap<>();
    for (Descriptor provider : providers) {
      String id = provider.id();
      String help = provider.help();
      text.append(
          "\n### `"
              + id
              + "`\n\n"
              + Character.toUpperCase(help.charAt(0))
              + help.substring(1)
              + ".");
      Map<String, List<String>> shared = new LinkedHashMap<>();
      StringBuilder own = new StringBuilder();
      for (Option<?> option : provider.options()) {
        String first = explainedUnder.putIfAbsent(item(option), id);
        if (first == null) {
          own.append(item(option));
        } else {
          shared.computeIfAbsent(first, key -> new ArrayList<>()).add("`" + option.name() + "`");
        }
      }
      shared.forEach(
          (first, names) ->
              text.append(" As in `" + first + "`: " + String.join(", ", names) + "."));
      text.append(own.isEmpty() ? "\n" : "\n\n" + own);
    }
    return text.toString();
  }

  private static String item(Option<?> option) {
    String usual =
        option
            .defaultValue()
            .map(String::valueOf)
            .filter(value -> !value.isEmpty())
            .map(value -> "; default `" + value + "`")
            .orElse("");
    String expects =
        option
            .expects()
            .replace("a whole number", "an integer")
            .replaceFirst(" from (\\S+) to (\\S+)$", " $1–$2")
            .replaceFirst("^true or false$", "true/false")
            .replaceFirst("^(one of|an?) ", "");
    return ("- `" + option.name() + "` (" + expects + usual + "): " + option.help() + "\n")
        .replaceAll("[*<]", "\\\\$0");
  }

  private static void assertCurrent(String name, String expected) throws IOException {
    Files.writeString(Files.createDirectories(Path.of("target")).resolve(name), expected);
    assertThat(Manual.ROOT.resolve("docs").resolve(name))
        .as("if the code is right: cp acceptance/target/%s docs/", name)
        .content(StandardCharsets.UTF_8)
        .isEqualToNormalizingNewlines(expected);
  }
}
