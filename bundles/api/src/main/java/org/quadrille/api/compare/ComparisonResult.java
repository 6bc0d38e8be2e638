package org.quadrille.api.compare;

import java.util.List;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;

/**
 * What a comparison found.
 *
 * @param data the content of {@code compare.json}; its {@code rows} hold one method at one budget
 *     each
 * @param providers those that the methods named
 * @param command the command that repeats it; empty when there is none
 */
public record ComparisonResult(
    Study study,
    Data data,
    List<Warning> warnings,
    List<InstalledProvider> providers,
    String command) {}
