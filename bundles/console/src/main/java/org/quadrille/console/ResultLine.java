package org.quadrille.console;

import java.util.stream.Collectors;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.result.Result;

/** How Gogo shows a result that is kept in a variable. In full it would fill the screen. */
@Component
public final class ResultLine implements Converter {
  @Override
  public @Nullable Object convert(Class<?> desiredType, Object value) {
    return null;
  }

  @Override
  public @Nullable CharSequence format(Object value, int level, Converter escape) {
    if (!(value instanceof Result result)) {
      return null;
    }
    return result.outputs().entrySet().stream()
        .map(output -> output.getKey() + ": mean " + (float) output.getValue().mean().value())
        .collect(
            Collectors.joining(
                ", ",
                "a result of " + result.runs().used() + " runs with seed " + result.seed() + "; ",
                ""));
  }
}
