package org.quadrille.api.model;

import java.util.List;
import org.quadrille.api.RunSettings;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.study.Study;

/**
 * What a model is opened with.
 *
 * @param columns what the surrogate needs of each run besides the outputs, by name; it may name
 *     outputs too
 */
public record ModelRequest(
    Study study,
    Options options,
    List<String> columns,
    RunSettings settings,
    Providers providers) {}
