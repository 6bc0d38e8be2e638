package org.quadrille.models.formula;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;

/** Any continuous distribution, by a formula for its quantile function. */
@Component(service = DistributionFamily.class)
@ProviderId("quantile")
@ServiceProvider(value = DistributionFamily.class, resolution = Resolution.OPTIONAL)
public final class QuantileFamily implements DistributionFamily {
  private static final Option<String> FORMULA =
      Option.text("formula", "the value that the input stays under with the probability u");
  private static final int CHECKED = 2000;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "quantile", "any continuous distribution, by its quantile function", FORMULA);
  }

  @Override
  public Distribution.Custom distribution(Options parameters) {
    String text = parameters.get(FORMULA);
    Program program;
    try {
      program = Formulas.parse(Map.of("formula", text), List.of("u")).compile(List.of("formula"));
    } catch (InvalidStudyException wrong) {
      throw parameters.invalid(FORMULA, wrong.getMessage());
    }
    double[] at = IntStream.range(0, CHECKED).mapToDouble(k -> (k + 0.5) / CHECKED).toArray();
    double[] values = program.evaluate(new double[][] {at})[0];
    for (int k = 0; k < CHECKED; k++) {
      if (!Double.isFinite(values[k]) || (k > 0 && !(values[k] > values[k - 1]))) {
        throw parameters.invalid(
            FORMULA,
            "a quantile function must be finite and rise with u from 0 to 1, and at u = "
                + at[k]
                + " this one "
                + (Double.isFinite(values[k])
                    ? "does not rise; for a falling one write 1 - u in place of u, and for single values use `choice`"
                    : "gives " + values[k]));
      }
    }
    return new ByFormula(Data.EMPTY.with("dist", "quantile").with("formula", text), program);
  }

  private record ByFormula(Data table, Program program) implements Distribution.Custom {
    @Override
    public double quantile(double probability) {
      double value = program.at(probability);
      // At its very ends a formula may give 0 / 0, or an infinity of the wrong sign.
      return Double.isFinite(value)
          ? value
          : Math.copySign(Double.POSITIVE_INFINITY, probability - 0.5);
    }

    @Override
    public double upperQuantile(double probability) {
      return quantile(probability > 0 ? Math.min(1 - probability, Math.nextDown(1.0)) : 1);
    }
  }
}
