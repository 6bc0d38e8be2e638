package org.quadrille.numerics.linear;

import java.util.Optional;

/** A {@link Panel}'s work in explicit SIMD instructions, which pays on large matrices. */
interface BlockProduct {
  /** There when Java was started with {@code --add-modules=jdk.incubator.vector}. */
  Optional<BlockProduct> AVAILABLE = load();

  /** Whether this processor's vectors are wide enough to gain on the plain loops. */
  boolean gains();

  /**
   * Adds Σ weights[i][k]·source[from + k] to each row target[i], in the columns from {@code left}
   * up to {@code right}.
   *
   * @param lowerSource whether the source is 0 right of its diagonal, which saves half the work
   */
  void add(
      double[][] target,
      double[][] weights,
      double[][] source,
      int from,
      int left,
      int right,
      boolean lowerSource);

  private static Optional<BlockProduct> load() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.empty();
    }
    try {
      // By name, since that class is compiled apart, with the module.
      BlockProduct product =
          Class.forName(BlockProduct.class.getPackageName() + ".VectorBlockProduct")
              .asSubclass(BlockProduct.class)
              .getDeclaredConstructor()
              .newInstance();
      return Optional.of(product).filter(BlockProduct::gains);
    } catch (ReflectiveOperationException | LinkageError changedOrHidden) {
      return Optional.empty();
    }
  }
}
