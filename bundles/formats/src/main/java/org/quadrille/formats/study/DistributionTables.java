package org.quadrille.formats.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.text.Wording;

/** Distributions as the tables that a study writes them in. */
public final class DistributionTables {
  /** The keys of an input's table that are no parameters of its distribution. */
  static final List<String> GENERAL =
      List.of(
          "dist", "count", "shift", "truncate", "zeros", "unit", "label", "measurements", "sample");

  private DistributionTables() {}

  /** The distribution's table. An infinite end of {@code truncate} is text, which JSON can hold. */
  public static Data toData(Distribution distribution) {
    if (distribution instanceof Distribution.Truncated cut) {
      if (cut.whole() instanceof Distribution.Truncated inner) {
        return toData(
            inner
                .whole()
                .truncate(Math.max(cut.low(), inner.low()), Math.min(cut.high(), inner.high())));
      }
      return toData(cut.whole()).with("truncate", List.of(end(cut.low()), end(cut.high())));
    } else if (distribution instanceof Distribution.Shifted d) {
      return d.unshifted() instanceof Distribution.Truncated
              || d.unshifted() instanceof Distribution.Shifted
          ? toData(d.unshifted().shift(d.shift()))
          : toData(d.unshifted()).with("shift", d.shift());
    } else if (distribution instanceof Distribution.ZeroInflated d) {
      return toData(d.positive()).with("zeros", d.zeros());
    } else if (distribution instanceof Distribution.Histogram d) {
      return named("histogram").with("edges", d.edges()).with("weights", d.weights());
    } else if (distribution instanceof Distribution.Custom custom) {
      return custom.table();
    }
    return ofFamily(distribution);
  }

  private static Data ofFamily(Distribution distribution) {
    if (distribution instanceof Distribution.Uniform d) {
      return named("uniform").with("low", d.low()).with("high", d.high());
    } else if (distribution instanceof Distribution.LogUniform d) {
      return named("loguniform").with("low", d.low()).with("high", d.high());
    } else if (distribution instanceof Distribution.Normal d) {
      return named("normal").with("mean", d.mean()).with("sd", d.sd());
    } else if (distribution instanceof Distribution.LogNormal d) {
      return named("lognormal").with("mu", d.mu()).with("sigma", d.sigma());
    } else if (distribution instanceof Distribution.Gumbel d) {
      return named("gumbel").with("location", d.location()).with("scale", d.scale());
    } else if (distribution instanceof Distribution.Triangular d) {
      return named("triangular").with("low", d.low()).with("mode", d.mode()).with("high", d.high());
    } else if (distribution instanceof Distribution.Beta d) {
      return named("beta")
          .with("alpha", d.alpha())
          .with("beta", d.beta())
          .with("low", d.low())
          .with("high", d.high());
    } else if (distribution instanceof Distribution.Gamma d) {
      return named("gamma").with("shape", d.shape()).with("scale", d.scale());
    } else if (distribution instanceof Distribution.Weibull d) {
      return named("weibull").with("shape", d.shape()).with("scale", d.scale());
    } else if (distribution instanceof Distribution.Exponential d) {
      return named("exponential").with("rate", d.rate());
    } else if (distribution instanceof Distribution.Integers d) {
      return named("integer").with("low", d.low()).with("high", d.high());
    } else if (distribution instanceof Distribution.Choice d) {
      return named("choice").with("values", d.values()).with("weights", d.weights());
    }
    return named("constant").with("value", ((Distribution.Constant) distribution).value());
  }

  /**
   * The distribution that a table gives.
   *
   * @throws InvalidStudyException when the table is wrong
   */
  public static Distribution fromData(Data table, DistributionSource source) {
    return read(new Section(List.of(), table.asMap()), source);
  }

  static Distribution read(Section table, DistributionSource source) {
    String dist = table.optionalText("dist");
    if (DistributionForm.ALL.stream().noneMatch(form -> form.dist().equals(dist))
        && source.families().contains(dist)) {
      Map<String, Object> parameters = new LinkedHashMap<>(table.values());
      parameters.keySet().removeAll(GENERAL);
      return finish(table, () -> source.create(dist, parameters, table.key()));
    }
    DistributionForm form = form(table, forms(table, dist, source));
    return finish(table, () -> form.read().apply(table));
  }

  /** The distribution that is made, shifted and then cut as its table says. */
  static Distribution finish(Section table, Supplier<Distribution> make) {
    try {
      Distribution distribution = make.get();
      if (table.has("shift")) {
        distribution = distribution.shift(table.number("shift"));
      }
      if (table.has("truncate")) {
        distribution = truncated(distribution, table);
      }
      return table.has("zeros")
          ? new Distribution.ZeroInflated(distribution, table.number("zeros"))
          : distribution;
    } catch (InvalidStudyException e) {
      // A distribution knows its parameter's name, but not where it stands in the study.
      throw e.key().size() == 1 ? table.invalid(e.key().get(0), e.getMessage()) : e;
    }
  }

  private static DistributionForm form(Section table, List<DistributionForm> forms) {
    String takes =
        Wording.quoted(forms.get(0).dist())
            + " takes "
            + forms.stream()
                .map(form -> Wording.list(form.parameters()))
                .collect(Collectors.joining(", or "));
    List<String> known = new ArrayList<>(GENERAL);
    forms.forEach(form -> known.addAll(form.parameters()));
    table.allowOnly(known, takes);
    List<DistributionForm> begun =
        forms.stream().filter(form -> form.parameters().stream().anyMatch(table::has)).toList();
    if (begun.size() > 1) {
      List<String> given = known.stream().skip(GENERAL.size()).filter(table::has).toList();
      throw table.invalid(
          given.get(given.size() - 1), Wording.list(given) + " do not go together; " + takes);
    }
    DistributionForm form = begun.isEmpty() ? forms.get(0) : begun.get(0);
    for (String parameter : form.required()) {
      if (!table.has(parameter)) {
        throw table.invalid(parameter, "`" + parameter + "` is missing; " + takes);
      }
    }
    return form;
  }

  private static List<DistributionForm> forms(
      Section table, String dist, DistributionSource source) {
    List<DistributionForm> forms =
        DistributionForm.ALL.stream().filter(form -> form.dist().equals(dist)).toList();
    if (forms.isEmpty()) {
      Set<String> known = new LinkedHashSet<>();
      DistributionForm.ALL.forEach(form -> known.add(form.dist()));
      known.addAll(source.families());
      String cause =
          table.has("dist")
              ? "unknown distribution " + Wording.quoted(dist) + Wording.suggestion(dist, known)
              : "`dist` is missing";
      throw table.invalid("dist", cause + "; `dist` is one of " + String.join(", ", known));
    }
    return forms;
  }

  private static Distribution truncated(Distribution distribution, Section table) {
    String expected = "two bounds, such as [0, inf]";
    double[] ends =
        table.list("truncate", Object.class, expected).stream()
            .mapToDouble(DistributionTables::bound)
            .toArray();
    if (ends.length != 2 || Double.isNaN(ends[0]) || Double.isNaN(ends[1])) {
      throw table.wrong("truncate", expected);
    }
    return distribution.truncate(ends[0], ends[1]);
  }

  private static double bound(Object end) {
    if (end instanceof Number number) {
      return number.doubleValue();
    }
    return switch (end.toString()) {
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  private static Object end(double bound) {
    if (Double.isInfinite(bound)) {
      return bound > 0 ? "inf" : "-inf";
    }
    return bound;
  }

  private static Data named(String dist) {
    return Data.EMPTY.with("dist", dist);
  }
}
