package org.quadrille.engine.outcome;

import java.util.Map;
import java.util.Optional;

/**
 * One run on its own.
 *
 * @param inputs by name
 * @param outputs by name; not finite where it failed
 * @param failure why it failed, if that is known
 */
public record Trial(
    Map<String, Double> inputs,
    Map<String, Double> outputs,
    double seconds,
    Optional<String> failure) {}
