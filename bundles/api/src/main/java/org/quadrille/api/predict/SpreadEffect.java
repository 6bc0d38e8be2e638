package org.quadrille.api.predict;

import org.quadrille.api.result.Estimate;

/**
 * An output's standard deviation as it is, and with less uncertainty in one input.
 *
 * @param halved if the input stayed half as far from its median; undefined where its values have no
 *     middle
 * @param known if its value were known, as a root mean square over what that value may turn out to
 *     be
 */
public record SpreadEffect(
    String output, String input, Estimate now, Estimate halved, Estimate known) {}
