package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Selection;

/**
 * What every provider promises.
 *
 * @param <P> the service under test
 */
@ConsumerType
public abstract class ProviderContract<P extends Provider> {
  /** For subclasses. */
  protected ProviderContract() {}

  /** The provider under test. */
  protected abstract P provider();

  /** Its options, as a study would give them. Write a subclass for each set worth testing. */
  protected Map<String, ?> options() {
    return Map.of();
  }

  /** The other providers that it looks up, such as a basis; by default, the class path's. */
  protected <K extends Provider> List<K> installed(Class<K> kind) {
    return ServiceLoader.load(kind).stream().map(ServiceLoader.Provider::get).toList();
  }

  /** The most model runs in each trial study. */
  protected int budget() {
    return 256;
  }

  /** Over how many seeds bias and coverage are judged. */
  protected int repeats() {
    return 400;
  }

  /** The least share of its 95% intervals that must hold the truth. */
  protected double leastCoverage() {
    return 0.88;
  }

  /** A study can name it, and {@code list} can show it. */
  @Test
  public void describesItself() {
    Descriptor descriptor = provider().descriptor();
    assertThat(descriptor.id()).as("the id").matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    assertThat(descriptor.help()).as("the help").isNotBlank().doesNotContain("\n");
    assertThat(descriptor.options().stream().map(Option::name))
        .as("the options' names")
        .doesNotHaveDuplicates()
        .doesNotContain("id")
        .allMatch(name -> name.matches("[a-z][a-z0-9_]*"));
    assertThat(descriptor.options()).allMatch(option -> !option.help().isBlank(), "has help");
  }

  final Options checkedOptions() {
    return Options.of(provider().descriptor(), options());
  }

  final Selection selection() {
    return new Selection(provider().descriptor().id(), new LinkedHashMap<>(options()));
  }

  final Setup setup(long budget, long seed) {
    return new Setup(
        TrialModel.INPUTS,
        Map.of("ac", List.of(0, 2)),
        1,
        budget,
        seed,
        0.95,
        checkedOptions(),
        new Lookup(),
        Workers.SERIAL);
  }

  private final class Lookup implements Providers {
    @Override
    public <K extends Provider> K get(Class<K> kind, String id) {
      return all(kind)
          .filter(candidate -> candidate.descriptor().id().equals(id))
          .findFirst()
          .orElseThrow(
              () ->
                  new InvalidStudyException(
                      "no "
                          + kind.getSimpleName()
                          + " `"
                          + id
                          + "`; add its jar to the test's class path"));
    }

    @Override
    public List<String> ids(Class<? extends Provider> kind) {
      return all(kind).map(found -> found.descriptor().id()).distinct().sorted().toList();
    }

    private <K extends Provider> Stream<K> all(Class<K> kind) {
      return Stream.concat(
          Stream.of(provider()).filter(kind::isInstance).map(kind::cast), installed(kind).stream());
    }
  }
}
