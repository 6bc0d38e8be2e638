package org.quadrille.acceptance.fuzz;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.formats.runs.RunFiles;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.DistributionSource;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.models.Quantity;
import org.quadrille.models.command.CommandProvider;
import org.quadrille.models.formula.Formulas;
import org.quadrille.models.reading.DakotaResults;
import org.quadrille.models.reading.Readings;
import org.quadrille.models.reading.Search;

/** Our parsers, each fed with any bytes. It must take them, or refuse them in words for a user. */
enum Parser {
  /** A formula a line, named y, f1, f2 and so on. */
  FORMULA {
    @Override
    void parse(byte[] bytes, Path folder) {
      Map<String, String> texts = new LinkedHashMap<>();
      for (String line : new String(bytes, StandardCharsets.UTF_8).split("\n", -1)) {
        texts.put(texts.isEmpty() ? "y" : "f" + texts.size(), line);
      }
      Distribution unit = new Distribution.Uniform(0, 1);
      Formulas formulas =
          Formulas.parse(
              texts,
              List.of(
                  new Input("a", unit),
                  new Input("b", unit),
                  new Input("c", Distribution.categories(List.of("p", "q"), List.of(1.0, 1.0)))),
              List.of(new Quantity("v", 2, true)));
      double[] values =
          formulas.compile(formulas.elements("y").orElse(List.of("y")))
              .evaluate(
                  new double[][] {{0.5, -2, 0.5}, {3, 0, 3}, {0, 1, 0}, {1, 2, 1}, {3, 4, 3}})[0];
      require(Double.compare(values[0], values[2]) == 0, "one point gave two values");
    }
  },

  STUDY {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      Study study = ENGINE.read(Files.write(folder.resolve("s.toml"), bytes));
      // Any other model would start a program or call a server.
      if (study.approximations().stream()
              .allMatch(own -> own.type().filter(type -> type.id().equals("formula")).isPresent())
          && study.modelType().filter(type -> type.id().equals("formula")).isPresent()) {
        try (Plan plan = ENGINE.plan(study, SETTINGS)) {
          plan.trials();
        }
      }
    }
  },

  /** A SALib parameter file, or the inputs of a study. */
  INPUTS {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      StudyFile.read(
          Files.write(folder.resolve("inputs.txt"), bytes), List.of(), DistributionSource.NONE);
    }
  },

  TABLE {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      Path file = Files.write(folder.resolve("runs.csv"), bytes);
      RunTable.read(
          new RunFiles(file, Optional.empty(), List.of("y"), List.of(), List.of(), List.of()),
          List.of());
    }
  },

  TEMPLATE {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      Files.write(folder.resolve("deck"), bytes);
      Distribution unit = new Distribution.Uniform(0, 1);
      Study study = Study.builder().input("a", unit).input("load", unit).directory(folder).build();
      CommandProvider provider = new CommandProvider();
      Options options =
          Options.of(
              provider.descriptor(),
              Map.of(
                  "command",
                  List.of("true"),
                  "templates",
                  List.of("deck"),
                  "outputs",
                  List.of("y")));
      try (ExternalProgram program =
          (ExternalProgram)
              provider.open(
                  new ModelRequest(study, options, List.of(), SETTINGS, REGISTRY.lease()))) {
        program.prepare(new Run(1, 2, new double[] {-1e-300, 1e300}, folder.resolve("run")));
      }
      require(
          new String(bytes, StandardCharsets.ISO_8859_1).contains("{")
              || Arrays.equals(bytes, Files.readAllBytes(folder.resolve("run/deck"))),
          "a template without a placeholder was changed");
    }
  },

  /** What a program prints, searched in every way. */
  OUTPUT {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      RunResult driven =
          new DakotaResults(List.of("y", "z")).parse(new String(bytes, StandardCharsets.UTF_8));
      require(
          !driven.succeeded() || driven.values().length == 2,
          "a driver's run must have a number for each output");
      for (Map<String, ?> way :
          List.<Map<String, ?>>of(
              Map.of(),
              Map.of("length", 2),
              Map.of("column", "y"),
              Map.of("column", 2, "row", 2),
              Map.of("column", "y", "length", 2),
              Map.of("pattern", "y: *(\\S+)?", "length", 2),
              Map.of("json", "y[0]"),
              Map.of("json", "", "length", 2))) {
        Search search = new Readings(List.of("y"), Map.of("y", Data.of(way))).search();
        search.readStdout(new ByteArrayInputStream(bytes));
        RunResult result = search.finish(folder::resolve);
        require(
            result.succeeded() == Arrays.stream(result.values()).allMatch(Double::isFinite),
            "a run must have either its numbers or a reason");
      }
    }
  },

  SURROGATE {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      Path file = Files.write(folder.resolve("surrogate.json"), bytes);
      FittedModel saved = ENGINE.fitted(file);
      double[][] points =
          saved.inputs().stream().map(input -> new double[] {0.25, 1}).toArray(double[][]::new);
      require(saved.predict(points).values()[0].length == 2, "a point has no value");
    }
  },

  /** A saved surrogate, with the study and the runs in it. */
  WHAT_IF {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      FittedModel saved = ENGINE.fitted(Files.write(folder.resolve("surrogate.json"), bytes));
      require(
          !saved
              .whatIf(SETTINGS, Setting.of("method.sensitivity=none"))
              .result()
              .outputs()
              .isEmpty(),
          "there is no answer");
    }
  },

  MEASUREMENTS {
    @Override
    void parse(byte[] bytes, Path folder) throws IOException {
      Study fitted = ENGINE.fit(Table.of(Files.write(folder.resolve("tests.csv"), bytes)));
      require(!fitted.inputs().isEmpty(), "there is no input");
    }
  };

  private static final ProviderRegistry REGISTRY = ProviderRegistry.fromClassPath();
  private static final Engine ENGINE = new Engine(REGISTRY);
  private static final RunSettings SETTINGS = RunSettings.defaults().withThreads(1);

  abstract void parse(byte[] bytes, Path folder) throws IOException;

  /** Whether the bytes were taken. It throws if the parser did anything but take or refuse them. */
  boolean takes(byte[] bytes, Path folder) throws IOException {
    try {
      parse(bytes, folder);
      return true;
    } catch (InvalidStudyException refusal) {
      require(!refusal.getMessage().isBlank(), "a refusal gave no reason");
      return false;
    }
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
