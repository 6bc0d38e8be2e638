package org.quadrille.runtime;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.result.Result;
import org.quadrille.runtime.PlatformLog.Level;

/**
 * The engine as a framework offers it: each call gets the platform's defaults, and its outcome goes
 * to the log. As a proxy it does so for every method that the service will ever have.
 *
 * @param before runs at the start of each call
 */
record HostedService(
    Object target, Runnable before, UnaryOperator<RunSettings> defaults, PlatformLog log)
    implements InvocationHandler {

  <T> T as(Class<T> type) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object[] given = arguments == null ? new Object[0] : arguments;
    if (method.getDeclaringClass() == Object.class) {
      return method.getName().equals("equals") ? proxy == given[0] : method.invoke(target, given);
    } else if (method.isDefault()
        && !List.of(method.getParameterTypes()).contains(RunSettings.class)) {
      // It makes up its settings, and they must come through here too.
      return InvocationHandler.invokeDefault(proxy, method, given);
    }
    before.run();
    Arrays.setAll(
        given, i -> given[i] instanceof RunSettings settings ? defaults.apply(settings) : given[i]);
    try {
      return logged(method.invoke(target, given));
    } catch (InvocationTargetException thrown) {
      Throwable cause = Objects.requireNonNullElse(thrown.getCause(), thrown);
      logFailure(cause);
      throw cause;
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The caller has the future itself.
  private @Nullable Object logged(@Nullable Object value) {
    if (value instanceof Plan plan && log.isPresent()) {
      return new HostedService(plan, before, defaults, log).as(Plan.class);
    } else if (value instanceof Quadrille service) {
      return new HostedService(service, before, defaults, log).as(Quadrille.class);
    } else if (value instanceof CompletableFuture<?> started) {
      started.thenAccept(this::logged);
      started.whenComplete(
          (answer, failure) -> Optional.ofNullable(failure).ifPresent(this::logFailure));
    } else if (value instanceof Answer answer) {
      logged(answer.result());
    } else if (value instanceof Result result && log.isPresent()) {
      String study =
          result.title().isEmpty()
              ? "a study of " + result.outputs().keySet().stream().findFirst().orElse("")
              : result.title();
      log.write(
          Level.INFO,
          String.format(
              Locale.ROOT,
              "%s: answered with seed %d in %.1f s, from %d runs; %d failed",
              study,
              result.seed(),
              result.seconds(),
              result.runs().used(),
              result.runs().failed()));
      result
          .warnings()
          .forEach(
              warning ->
                  log.write(
                      Level.WARN, study + ": " + warning.message() + " (" + warning.code() + ")"));
    }
    return value;
  }

  private void logFailure(Throwable failure) {
    if (failure instanceof StudyCancelledException || failure instanceof CancellationException) {
      log.write(Level.INFO, "a study was cancelled");
    } else if (failure instanceof InvalidStudyException) {
      log.write(Level.WARN, "a call was refused: " + failure.getMessage());
    } else {
      log.write(Level.ERROR, "a study failed: " + failure.getMessage());
    }
  }
}
