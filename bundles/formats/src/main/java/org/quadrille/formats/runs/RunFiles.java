package org.quadrille.formats.runs;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Where the runs are, and which columns are wanted.
 *
 * @param results holds the outputs, when the table does not
 * @param outputs with none, every column of {@code results}
 * @param ignored columns that are not inputs
 * @param extras further columns to read if they are there, for a surrogate that asks for them
 * @param failureValues numbers that stand in place of a result where a run failed
 */
public record RunFiles(
    Path table,
    Optional<Path> results,
    List<String> outputs,
    List<String> ignored,
    List<String> extras,
    List<Double> failureValues) {}
