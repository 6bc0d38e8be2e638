package org.quadrille.engine.plan;

import java.util.List;
import java.util.function.Supplier;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.formats.text.Wording;

/**
 * What all the parts of one study share.
 *
 * @param study with its seed
 * @param outputs how many outputs the methods are planned for
 */
public record Scope(Study study, InputSpace inputs, int outputs, Lease lease, Workers workers) {
  /** The scope of a study with its own inputs. */
  public static Scope of(Study study, int outputs, Lease lease, Workers workers) {
    return new Scope(study, InputSpace.of(study, lease), outputs, lease, workers);
  }

  /** Whether a run has noise of its own. */
  public boolean isStochastic() {
    return study.isStochastic();
  }

  /** The study's seed. */
  public long seed() {
    return study.seed().orElseThrow();
  }

  /**
   * The same with as many runs as the budget buys of the cheapest model, for a surrogate that
   * learns from it.
   */
  Scope withCheapestRuns() {
    double cost =
        study.approximations().stream().mapToDouble(Approximation::cost).reduce(1, Math::min);
    return with(study.toBuilder().runs(study.runsAt(cost)).build());
  }

  /** Leases a method and checks its options. */
  public <P extends Provider> Chosen<P> choose(Class<P> kind, Selection selection) {
    List<String> key = kind == Question.class ? List.of(selection.id()) : key(kind);
    P provider = lease.get(kind, selection.id(), key);
    Options options = Options.of(provider.descriptor(), selection.options(), key);
    return new Chosen<>(provider, setup(options));
  }

  /** What a provider with these options knows of the study. */
  public Setup setup(Options options) {
    return new Setup(
        inputs.varying(),
        inputs.groups(),
        outputs,
        study.runs(),
        seed(),
        confidence(),
        options,
        lease,
        workers);
  }

  /** Another study's scope for runs of this one, whose points keep their columns. */
  public Scope under(Study other) {
    return new Scope(other, inputs.under(other, lease), outputs, lease, workers);
  }

  /** The same inputs for a study with other keys. */
  public Scope with(Study other) {
    return new Scope(other, inputs, outputs, lease, workers);
  }

  /** Does some work, and names the line of a mistake in the study. */
  public static <T> T located(Study study, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidStudyException mistake) {
      throw study.source().map(source -> source.locate(mistake)).orElse(mistake);
    }
  }

  /** Refuses a method that assumes independence, if the inputs are not independent. */
  <P extends Provider> void requireDependence(Class<P> kind, Chosen<P> method) {
    if (inputs.isDependent() && !method.provider().allowsDependentInputs()) {
      throw assumesIndependence(kind, method.id());
    }
  }

  InvalidStudyException assumesIndependence(Class<? extends Provider> kind, String id) {
    String word = ProviderKind.of(kind).word();
    return new InvalidStudyException(
        key(kind),
        "the "
            + word
            + " `"
            + id
            + "` assumes independent inputs, and "
            + Wording.list(inputs.dependentNames().get(0))
            + " depend on each other; leave `"
            + word
            + "` out, and the default surrogate gives the mean, Shapley effects and the first and total indices");
  }

  /** Where a study names a method of a kind. */
  public static List<String> key(Class<? extends Provider> kind) {
    return List.of("method", ProviderKind.of(kind).word());
  }

  /**
   * The level to make intervals at. Stopping at the first narrow one favours those that are narrow
   * by luck, so with a tolerance half of the allowed misses are set aside for that.
   */
  public double confidence() {
    double halfway = Math.min((1 + study.confidence()) / 2, Math.nextDown(1.0));
    return study.tolerance().isPresent() ? halfway : study.confidence();
  }
}
