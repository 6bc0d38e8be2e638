package org.quadrille.surrogates.polynomial.chaos;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.validation.BaselineFitter;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.Expansion;

/** Fits a polynomial chaos expansion. */
@Component(service = {SurrogateFitter.class, BaselineFitter.class})
@ProviderId("pce")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class ChaosFitter implements BaselineFitter {
  static final String ID = "pce";

  /** How the coefficients are found. */
  enum Method {
    AUTO,
    BAYES,
    SPARSE
  }

  private static final Option<Method> FIT =
      Option.oneOf(
              "fit",
              "a learnt prior on the coefficients, sparse least squares, or the better of the two",
              Method.class)
          .withDefault(Method.AUTO);
  private static final Option<Integer> DEGREE =
      Option.integer("degree", "the highest degree in any one input", 1, 32).withDefault(16);
  private static final Option<Boolean> ADAPT =
      Option.flag("adapt", "learn warps of the inputs and of the output, and kinks in the inputs")
          .withDefault(true);
  private static final Option<String> BASIS =
      Option.providerId(
              "basis", "a basis that is orthonormal under the inputs' distributions", "basis")
          .withDefault(Bases.ORTHONORMAL);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "a polynomial chaos expansion, whose mean and indices are exact",
            FIT,
            DEGREE,
            ADAPT,
            BASIS)
        .citing("Sudret, Global sensitivity analysis using polynomial chaos expansions");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    Options options = setup.options();
    if (setup.budget() < ChaosPlan.LEAST_RUNS) {
      throw options.invalid(
          "`pce` needs at least " + ChaosPlan.LEAST_RUNS + " runs, not " + setup.budget());
    }
    try {
      Bases bases = Bases.of(options.get(BASIS), setup.inputs(), setup.providers());
      bases.basis(0, 1);
      return new ChaosPlan(
          setup,
          bases,
          options.get(FIT),
          options.get(DEGREE),
          options.get(ADAPT) && options.get(BASIS).equals(Bases.ORTHONORMAL));
    } catch (InvalidStudyException e) {
      throw options.invalid(BASIS, e.getMessage());
    }
  }

  @Override
  public Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    return Expansion.restore(saved, inputs, providers);
  }

  @Override
  public boolean allowsDependentInputs() {
    return true;
  }
}
