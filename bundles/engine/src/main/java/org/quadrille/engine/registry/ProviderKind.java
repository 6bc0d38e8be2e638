package org.quadrille.engine.registry;

import java.util.Arrays;
import org.quadrille.api.answer.Exporter;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.method.CovarianceKernel;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Provider;
import org.quadrille.engine.store.RunStore;

/** The services that the engine looks up. */
public enum ProviderKind {
  SAMPLER(Sampler.class),
  BASIS(BasisFamily.class),
  KERNEL(CovarianceKernel.class),
  SURROGATE(SurrogateFitter.class),
  STRATEGY(ControlVariateStrategy.class),
  SENSITIVITY(SensitivityAnalyser.class),
  QUESTION(Question.class),
  RELIABILITY(ReliabilityMethod.class),
  DISTRIBUTION(DistributionFamily.class),
  COPULA(CopulaFamily.class),
  MODEL(ModelProvider.class),
  EXECUTOR(Executor.class),
  STORE(RunStore.class),
  EXPORTER(Exporter.class);

  private final Class<? extends Provider> service;

  ProviderKind(Class<? extends Provider> service) {
    this.service = service;
  }

  /** The kind of a service interface. */
  public static ProviderKind of(Class<?> service) {
    return Arrays.stream(values())
        .filter(kind -> kind.service == service)
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("not a kind of provider: " + service.getName()));
  }

  /** The interface under which its providers are registered. */
  public Class<? extends Provider> service() {
    return service;
  }

  /** What users call it. */
  public String word() {
    return Option.word(this);
  }
}
