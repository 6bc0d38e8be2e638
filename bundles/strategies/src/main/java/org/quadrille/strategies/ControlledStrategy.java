package org.quadrille.strategies;

import java.util.Set;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;

/** A strategy that needs controls, and nothing of how the inputs depend on each other. */
abstract class ControlledStrategy implements ControlVariateStrategy {
  @Override
  public final Set<Capability> needs() {
    return Set.of(Capability.CONTROLS);
  }

  @Override
  public final boolean allowsDependentInputs() {
    return true;
  }
}
