package org.quadrille.numerics.linear;

import java.util.Optional;

/**
 * A {@link Panel}'s work in explicit SIMD instructions. It takes each sum in the same order as the
 * plain loops do, so the two give the same bits.
 */
interface BlockProduct {
  /**
   * There when Java was started with {@code --add-modules=jdk.incubator.vector}, which prints a
   * warning, or exports {@code jdk.internal.module}, as the launcher has it do.
   */
  Optional<BlockProduct> AVAILABLE = load();

  /** Whether this processor's vectors are wide enough to gain on the plain loops. */
  boolean gains();

  /** Does the same as {@link Panel#addPlainly}. */
  void add(Panel panel, Panel.Product product);

  private static Optional<BlockProduct> load() {
    String module = "jdk.incubator.vector";
    try {
      if (ModuleLayer.boot().findModule(module).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, module);
      }
      // By name, since that class is compiled apart, with the module.
      BlockProduct product =
          Class.forName(BlockProduct.class.getPackageName() + ".VectorBlockProduct")
              .asSubclass(BlockProduct.class)
              .getDeclaredConstructor()
              .newInstance();
      return Optional.of(product).filter(own -> FusedMultiplyAdd.IS_IN_HARDWARE && own.gains());
    } catch (ReflectiveOperationException | LinkageError changedOrHidden) {
      return Optional.empty();
    }
  }
}
