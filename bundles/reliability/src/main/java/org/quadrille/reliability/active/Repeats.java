package org.quadrille.reliability.active;

import java.util.List;
import org.quadrille.api.model.Runs;

/** Some runs of a stochastic simulator repeat a point, to tell noise from roughness. */
public final class Repeats {
  /** So many of the first runs do. */
  public static final int IN_OPENING = 4;

  /** And then one of so many. */
  private static final int TURN = 8;

  private Repeats() {}

  /** Makes some points of the next batch repeat the one before, in place. */
  public static double[][] among(double[][] values, List<Runs> told) {
    int size = told.stream().mapToInt(Runs::size).sum();
    for (int i = 0; i < values[0].length; i++) {
      int run = size + i;
      if (run < 3 * IN_OPENING ? run % 3 == 2 : run % TURN == TURN - 1) {
        double[][] before = i > 0 ? values : told.get(told.size() - 1).inputs();
        for (int j = 0; j < values.length; j++) {
          values[j][i] = before[j][(i > 0 ? i : before[j].length) - 1];
        }
      }
    }
    return values;
  }
}
