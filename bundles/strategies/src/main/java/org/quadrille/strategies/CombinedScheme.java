package org.quadrille.strategies;

import java.util.Arrays;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.NodalFit;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;

/**
 * Blaga's combined scheme, eq. 9: the surrogate B is taken off the model, and the rest e is
 * integrated by the ratio to its own fit Be. The paper has no guard; here the ratio is used only
 * when Be keeps one sign, and otherwise Be is taken off in turn.
 */
final class CombinedScheme {
  private final Controls refit;
  private final Correction correction;
  private final boolean negligible;
  private final boolean oneSign;

  CombinedScheme(Setup setup, Evidence evidence, NodalFit fit) {
    double[] residuals = fit.residuals();
    refit = fit.refit(residuals);
    double mean = refit.means()[0];
    double roundOff =
        Correction.NEGLIGIBLE * Arrays.stream(fit.values()).map(Math::abs).max().orElse(0);
    negligible = Arrays.stream(residuals).allMatch(e -> Math.abs(e) <= roundOff);
    oneSign =
        Math.abs(mean) > roundOff
            && Arrays.stream(residuals).allMatch(e -> e * Math.signum(mean) >= -roundOff);
    correction =
        new Correction(setup, evidence.layout(), "residual", mean, evidence.controls().means()[0]);
  }

  void add(Block block) {
    double[] rest = Vectors.minus(block.values(), block.controls()[0]);
    correction.add(block, rest, refit.at(block.inputs(), new double[0][])[0]);
  }

  Corrected corrected() {
    return usesRatio() ? correction.ratio() : correction.additive();
  }

  Finding<Estimate> finding() {
    return corrected()
        .finding(CombinedStrategy.ID)
        .with("form", usesRatio() ? "ratio" : "additive");
  }

  /** The answer, with a warning if the ratio is not safe. Without the guard it is used even so. */
  Finding<Estimate> explained(boolean guard) {
    if (usesRatio()) {
      return finding();
    } else if (!guard && !negligible && correction.hasRatio()) {
      return correction
          .ratio()
          .finding(CombinedStrategy.ID)
          .with("form", "ratio")
          .warning("ratio-unsafe", Correction.UNGUARDED);
    }
    String why =
        negligible
            ? "the surrogate meets the model at every node, as it does at degree 1, so the ratio of `combined` would be 0/0"
            : "the surrogate's residuals change sign, so the ratio of `combined` is not safe";
    return finding().warning("ratio-unsafe", why + "; its additive form was used instead");
  }

  private boolean usesRatio() {
    return oneSign && correction.keepsSign();
  }
}
