package org.quadrille.surrogates.polynomial.fit;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A large value that is worked out when it is needed, and again if memory ran short since. */
public final class Recomputable<T> {
  private final Supplier<T> recipe;
  private @Nullable SoftReference<T> kept;

  public Recomputable(Supplier<T> recipe) {
    this.recipe = recipe;
  }

  // Not synchronised while it works: a recipe may wait for workers that run other callers.
  public T get() {
    T value = peek();
    if (value == null) {
      value = recipe.get();
      keep(value);
    }
    return value;
  }

  private synchronized @Nullable T peek() {
    return kept == null ? null : kept.get();
  }

  private synchronized void keep(T value) {
    kept = new SoftReference<>(value);
  }
}
