package org.quadrille.surrogates.polynomial.hdmr;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.BasisFamily;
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
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.surrogates.polynomial.expansion.Bases;
import org.quadrille.surrogates.polynomial.expansion.Expansion;

/** A sum of component functions of one, two and three inputs, each a tensor of polynomials. */
@Component(service = SurrogateFitter.class)
@ProviderId("hdmr")
@ServiceProvider(value = SurrogateFitter.class, resolution = Resolution.OPTIONAL)
public final class HdmrFitter implements SurrogateFitter {
  static final String ID = "hdmr";

  private static final int MOST_ORDER = 3;
  private static final int MOST_TERMS = 4096;
  private static final int MOST_DEFAULT_TERMS = 1024;
  private static final int DEFAULT_RUNS_PER_TERM = 3;

  private static final Option<Integer> ORDER =
      Option.integer(
          "order",
          "the most inputs in one component; by default as many as leave 3 runs for each term",
          1,
          MOST_ORDER);
  private static final Option<Integer> DEGREE =
      Option.integer("degree", "the degree in each input", 1, 30).withDefault(3);
  private static final Option<Integer> CONTROL_ORDER =
      Option.integer(
          "control_order",
          "components up to this order are found first, and the rest from their residual",
          1,
          MOST_ORDER);
  private static final Option<Rule> COEFFICIENTS =
      Option.oneOf("coefficients", "how the coefficients are found", Rule.class)
          .withDefault(Rule.RATIO);
  private static final Option<String> BASIS =
      Option.text("basis", "the id of the basis").withDefault("sample-orthonormal");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "RS-HDMR: component functions of up to three inputs",
            ORDER,
            DEGREE,
            CONTROL_ORDER,
            COEFFICIENTS,
            BASIS)
        .citing(
            "Li and Rabitz, Ratio control variate method for efficiently determining"
                + " high-dimensional model representations");
  }

  @Override
  public SurrogatePlan plan(Setup setup) {
    Options options = setup.options();
    int degree = options.get(DEGREE);
    Bases exact = exactBases(setup);
    int[] degrees = new int[setup.dimension()];
    Arrays.setAll(degrees, j -> exact.basis(j, degree).size() - 1);
    Optional<Integer> controlOrder = options.find(CONTROL_ORDER);
    int order = options.find(ORDER).orElseGet(() -> defaultOrder(degrees, setup, controlOrder));
    if (controlOrder.orElse(order) > order) {
      throw options.invalid(CONTROL_ORDER, "`control_order` must not be above `order`, " + order);
    }
    double terms = TermSet.count(degrees, order);
    String size =
        String.format(
            Locale.ROOT, "`hdmr` of order %d and degree %d has %.0f terms", order, degree, terms);
    String smaller = "lower `order` or `degree`, or choose `pce`, which copes with many terms";
    if (terms > MOST_TERMS) {
      throw options.invalid(size + ", past its limit of " + MOST_TERMS + "; " + smaller);
    }
    long least = HdmrPlan.leastRuns((int) terms);
    if (setup.budget() < least) {
      throw options.invalid(
          size
              + ", too many for "
              + setup.budget()
              + " runs; raise `runs` to at least "
              + least
              + " (better, twice that), "
              + smaller);
    }
    requireMemory(terms, size, options);
    return new HdmrPlan(
        setup,
        setup.providers().get(BasisFamily.class, options.get(BASIS)),
        exact,
        new HdmrPlan.Shape(
            Math.min(order, setup.dimension()),
            degree,
            Math.min(controlOrder.orElse(order), setup.dimension()),
            options.get(COEFFICIENTS)));
  }

  @Override
  public Predictor restore(Data saved, List<Input> inputs, Providers providers) {
    return Expansion.restore(saved, inputs, providers);
  }

  /** The bases in which the mean and the indices can be read off. */
  private static Bases exactBases(Setup setup) {
    String id = setup.options().get(BASIS);
    List<String> installed = setup.providers().ids(BasisFamily.class);
    if (!installed.contains(id)) {
      throw setup
          .options()
          .invalid(
              BASIS, "there is no basis `" + id + "`; installed: " + String.join(", ", installed));
    }
    Distribution first = setup.inputs().get(0).distribution();
    double[] sample = {0.001, 0.5, 0.999};
    Marginal.of(first).quantiles(sample);
    String exact =
        switch (setup
            .providers()
            .get(BasisFamily.class, id)
            .basis(first, 1, sample)
            .orthonormality()) {
          case DISTRIBUTION -> id;
          case SAMPLE -> Bases.ORTHONORMAL;
          case NONE ->
              throw setup
                  .options()
                  .invalid(
                      BASIS,
                      "`hdmr` needs an orthonormal basis, and `"
                          + id
                          + "` is none; use `sample-orthonormal` or `orthonormal`");
        };
    return Bases.of(exact, setup.inputs(), setup.providers());
  }

  private static int defaultOrder(int[] degrees, Setup setup, Optional<Integer> controlOrder) {
    double allowed = Math.min(MOST_DEFAULT_TERMS, (double) setup.budget() / DEFAULT_RUNS_PER_TERM);
    int order = MOST_ORDER;
    while (order > controlOrder.orElse(1) && TermSet.count(degrees, order) > allowed) {
      order--;
    }
    return order;
  }

  private static void requireMemory(double terms, String size, Options options) {
    long needed = (long) (HdmrPlan.MATRICES * terms * terms * Double.BYTES);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw options.invalid(
          size
              + " and needs "
              + (needed >> 20)
              + " MB of memory, past the limit of "
              + (heap >> 20)
              + " MB; lower `order` or `degree`, or give Java more with -Xmx");
    }
  }
}
