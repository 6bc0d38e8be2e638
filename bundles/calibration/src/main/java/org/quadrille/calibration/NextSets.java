package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.statistics.Seeds;

/** Chooses the points of one batch from a survey. */
record NextSets(EmulatedResponse model, Density density, Survey survey) {
  /** The emulator's covariance is worked out among so many of the survey's points. */
  private static final int CANDIDATES = 300;

  /** A peak is run if the emulator puts it so much higher than the run that is nearest to it. */
  private static final double GAIN = 0.5;

  /**
   * The candidates follow the density already, and its full weight would leave the tails without
   * runs.
   */
  private static final double DENSITY_POWER = 0.4;

  /** How much a point loses, for a run on a failing region's edge, by lying a margin away. */
  private static final double EDGE = 10;

  /**
   * Some peaks, and then each point where the density is high and the emulator least sure, given
   * the points before it.
   */
  List<double[]> choose(int count, int mostPeaks) {
    List<Survey.Place> places = new ArrayList<>();
    for (Survey.Place peak : survey.peaks()) {
      if (places.size() < Math.min(count, mostPeaks) && isNew(peak, places)) {
        places.add(peak);
      }
    }
    int peaks = places.size();
    List<Survey.Place> pool = survey.points();
    IntStream.of(Seeds.permutation(pool.size(), count))
        .limit(Math.max(CANDIDATES, 2L * count))
        .mapToObj(pool::get)
        .forEach(places::add);
    double[][] covariances =
        model.emulator().covariances(Rows.of(places, own -> model.features(own.point())));
    double[] margins = places.stream().mapToDouble(own -> model.margin(own.point())).toArray();
    // Runs halve the margin of a failing region, and the more of the density lies in it, the more
    // do.
    double open =
        (double) DoubleStream.of(margins).filter(margin -> margin < FailureRegion.SURE).count()
            / margins.length;
    double edges = Math.min(0.75, 4 * open) * count;
    Set<Integer> chosen = new LinkedHashSet<>();
    IntToDoubleFunction worth =
        i ->
            chosen.contains(i)
                ? Double.NaN
                : Math.log(Math.max(1e-300, covariances[i][i])) / 2
                    + DENSITY_POWER * places.get(i).height();
    while (chosen.size() < Math.min(count, places.size())) {
      boolean isEdge = chosen.size() + 1 - peaks <= edges;
      int next =
          chosen.size() < peaks
              ? chosen.size()
              : Rows.highest(
                  places.size(), i -> worth.applyAsDouble(i) - (isEdge ? EDGE * margins[i] : 0));
      chosen.add(next);
      Matrices.addOuter(
          covariances, -1 / Math.max(1e-14, covariances[next][next]), covariances[next].clone());
    }
    return chosen.stream().map(i -> places.get(i).point()).toList();
  }

  private boolean isNew(Survey.Place peak, List<Survey.Place> taken) {
    double[] nearest = model.points().get(Clusters.nearest(peak.point(), model.points()));
    return peak.height() > density.at(nearest, null) + GAIN
        && taken.stream()
            .allMatch(other -> Clusters.squaredDistance(other.point(), peak.point()) > 0.25);
  }
}
