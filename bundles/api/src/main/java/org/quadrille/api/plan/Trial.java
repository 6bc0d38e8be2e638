package org.quadrille.api.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.quadrille.api.result.Warning;

/**
 * One run on its own.
 *
 * @param inputs by name
 * @param outputs by name; not finite where it failed
 * @param failure why it failed, if that is known
 * @param folder where it left its files, if it has any
 * @param parallel how many runs the study makes at once; empty if an executor decides that
 */
public record Trial(
    Map<String, Double> inputs,
    Map<String, Double> outputs,
    double seconds,
    Optional<String> failure,
    Optional<Path> folder,
    OptionalInt parallel,
    List<Warning> warnings) {}
