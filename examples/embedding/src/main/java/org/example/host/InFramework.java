package org.example.host;

import java.nio.file.Path;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution.Normal;
import org.quadrille.api.study.Distribution.Uniform;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;

/** Quadrille in the program's own framework, with the program's model as a service. */
public final class InFramework {
  private InFramework() {}

  /** Takes the folder of the bundles, and a folder for the framework's own files. */
  public static void main(String[] arguments) throws Exception {
    if (arguments.length != 2) {
      throw new IllegalArgumentException("usage: InFramework BUNDLES STORAGE");
    }
    try (Host host = new Host(Path.of(arguments[1]))) {
      host.install(Path.of(arguments[0]));
      host.context().registerService(ModelProvider.class, new Cantilever(), null);

      Study study =
          Study.builder()
              .input("load", new Normal(1000, 100))
              .input("length", new Uniform(1.9, 2.1))
              .model(Selection.of("cantilever").with("stiffness", 2e5))
              .runs(128)
              .seed(1)
              .build();
      RunSettings settings = RunSettings.defaults().withProgress(System.err::println);
      OutputResult answer = host.quadrille().run(study, settings).output("deflection");

      System.out.println("mean " + answer.mean());
      answer.indices().total().forEach((input, index) -> System.out.println(input + " " + index));
    }
  }
}
