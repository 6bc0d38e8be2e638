package org.quadrille.surrogates.polynomial.fit;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;

/** A large value that is worked out when it is needed, and again if memory ran short since. */
public final class Recomputable<T> {
  private final Supplier<T> recipe;
  private volatile SoftReference<T> kept = new SoftReference<>(null);

  public Recomputable(Supplier<T> recipe) {
    this.recipe = recipe;
  }

  // Not synchronised: a recipe may wait for workers that run other callers.
  public T get() {
    T value = kept.get();
    if (value == null) {
      value = recipe.get();
      kept = new SoftReference<>(value);
    }
    return value;
  }
}
