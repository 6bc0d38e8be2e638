package org.quadrille.engine.propagate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.OutputResult;

/**
 * What there is to show of one output.
 *
 * @param indicesFromSurrogate whether its indices were read off the surrogate
 */
public record OutputDiagnostics(
    Optional<Histogram> histogram,
    Optional<Validation> validation,
    Map<String, Curve> mainEffects,
    Set<String> undecidedInputs,
    Conditions conditions,
    List<Data> figures,
    boolean indicesFromSurrogate)
    implements Diagnostics {
  /** The same with further figures. */
  public OutputDiagnostics with(List<Figure> more) {
    return new OutputDiagnostics(
        histogram,
        validation,
        mainEffects,
        undecidedInputs,
        conditions,
        Stream.concat(figures.stream(), more.stream().map(Figure::toData)).toList(),
        indicesFromSurrogate);
  }

  /** A provider's details without its figures, which go to a list. */
  public static Data takeFigures(Data details, List<Data> figures) {
    if (!(details.asMap().get(Figure.KEY) instanceof List<?> list)
        || !list.stream()
            .allMatch(item -> item instanceof Map<?, ?> map && map.containsKey("figure"))) {
      return details;
    }
    figures.addAll(details.tables(Figure.KEY));
    Map<String, Object> rest = new LinkedHashMap<>(details.asMap());
    rest.remove(Figure.KEY);
    return Data.of(rest);
  }

  /** A result with one more table among its details. */
  public static OutputResult withDetail(OutputResult output, String key, Data detail) {
    return new OutputResult(
        output.method(),
        output.mean(),
        output.variance(),
        output.q2(),
        output.quantiles(),
        output.exceedance(),
        output.indices(),
        output.details().with(key, detail));
  }
}
