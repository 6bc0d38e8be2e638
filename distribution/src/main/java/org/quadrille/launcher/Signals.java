package org.quadrille.launcher;

import java.lang.reflect.Proxy;
import java.util.List;

/**
 * Ctrl-C and its kin. A shutdown hook would not do: it cannot see a second Ctrl-C, and while it
 * runs the JVM refuses some of what a study needs in order to end well.
 */
final class Signals {
  private Signals() {}

  /** By reflection, since the compiler's warning about sun.misc cannot be turned off. */
  static void onInterrupt(Runnable action) {
    for (String name : List.of("INT", "TERM", "HUP")) {
      try {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        Object proxy =
            Proxy.newProxyInstance(
                Signals.class.getClassLoader(),
                new Class<?>[] {handler},
                (self, method, arguments) -> {
                  if (method.getDeclaringClass() == Object.class) {
                    return method.invoke(action, arguments);
                  }
                  action.run();
                  return null;
                });
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
      } catch (ReflectiveOperationException unavailable) {
        // Windows has no HUP, and -Xrs forbids all three: the signal keeps its usual effect.
      }
    }
  }
}
