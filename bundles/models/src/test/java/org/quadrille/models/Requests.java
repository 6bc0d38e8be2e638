package org.quadrille.models;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** Opens models as the engine does. */
public final class Requests {
  private static final Providers NONE =
      new Providers() {
        @Override
        public <P extends Provider> P get(Class<P> kind, String id) {
          throw new InvalidStudyException("no " + id);
        }

        @Override
        public List<String> ids(Class<? extends Provider> kind) {
          return List.of();
        }
      };

  private Requests() {}

  /** A model of the inputs {@code a} and {@code b}. */
  public static Model open(
      ModelProvider provider, Path directory, Map<String, ?> options, String... columns) {
    return open(provider, study(directory).build(), options, columns);
  }

  /** A study of the inputs {@code a} and {@code b}. */
  public static StudyBuilder study(Path directory) {
    Distribution unit = new Distribution.Uniform(0, 1);
    return Study.builder().input("a", unit).input("b", unit).directory(directory);
  }

  /** The same with a third input, {@code steel}, which is S235 or S355. */
  public static Study withSteel(Path directory) {
    return study(directory)
        .input("steel", Distribution.categories(List.of("S235", "S355"), List.of(1.0, 1.0)))
        .build();
  }

  public static Model open(
      ModelProvider provider, Study study, Map<String, ?> options, String... columns) {
    return open(provider, study, options, RunSettings.defaults(), columns);
  }

  public static Model open(
      ModelProvider provider,
      Study study,
      Map<String, ?> options,
      RunSettings settings,
      String... columns) {
    return provider.open(
        new ModelRequest(
            study,
            Options.of(provider.descriptor(), options, List.of("model")),
            List.of(columns),
            settings,
            NONE));
  }
}
