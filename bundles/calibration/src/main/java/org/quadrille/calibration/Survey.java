package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.optimize.Lbfgs;
import org.quadrille.numerics.optimize.Minimum;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Parallel;

/**
 * Where a density lies. Particles from the prior find its broad modes, and climbs from good points
 * its narrow ones.
 *
 * @param peaks the highest first
 * @param points spread over every mode that matters, though not by the modes' weights
 */
record Survey(List<Place> peaks, List<Place> points) {
  private static final int CLIMBS = 4;

  /** Climbs start at least this far apart, in standard deviations of the prior. */
  private static final double APART = 1;

  private static final Lbfgs CLIMB = new Lbfgs(12, 120, 200, 1e-9);

  /** A point and its log density. */
  record Place(double[] point, double height) {}

  /**
   * Surveys a density.
   *
   * @param good points from which to climb, the best first
   */
  static Survey of(Problem problem, Density density, List<double[]> good, int size, long seed) {
    Workers workers = problem.workers();
    Mixture prior = Mixture.unit(problem.dimension());
    List<Place> points =
        Parallel.map(
                workers,
                2,
                half ->
                    Particles.rough(density, prior, size / 2, Seeds.derive(seed, half), workers))
            .stream()
            .flatMap(half -> half.all().stream())
            .map(own -> new Place(own.point(), own.target()))
            .sorted(highestFirst())
            .collect(Collectors.toCollection(ArrayList::new));
    List<double[]> starts = new ArrayList<>(apart(good, CLIMBS));
    starts.addAll(apart(points.stream().map(Place::point).toList(), good.isEmpty() ? CLIMBS : 1));
    List<Place> peaks =
        Parallel.map(workers, starts.size(), k -> climb(density, starts.get(k))).stream()
            .filter(peak -> Double.isFinite(peak.height))
            .sorted(highestFirst())
            .toList();
    if (peaks.isEmpty()) {
      throw new StudyFailedException(
          "the model gives no usable result anywhere in the prior; check it with `quadrille check`, and that an output with `scale = \"log\"` is positive");
    }
    double floor = peaks.get(0).height - 2 * problem.depth();
    NormalStream random = new NormalStream(seed);
    for (Place peak : peaks.stream().filter(own -> own.height > floor).toList()) {
      Ellipsoid shape = curvature(density, peak);
      for (int i = 0; i < size / 8; i++) {
        points.add(near(density, shape, floor, random));
      }
      points.add(peak);
    }
    // A spike is higher than the broad mode around it, and yet may hold less.
    double usual = points.stream().sorted(highestFirst()).toList().get(size / 8).height;
    points.removeIf(own -> !(own.height > usual - 1.5 * problem.depth()));
    return new Survey(peaks, points);
  }

  Mixture mixture(long seed) {
    return Mixture.around(Rows.of(points, Place::point), seed);
  }

  private static Comparator<Place> highestFirst() {
    return Comparator.comparingDouble(own -> -own.height);
  }

  private static List<double[]> apart(List<double[]> points, int most) {
    List<double[]> chosen = new ArrayList<>();
    for (double[] point : points) {
      if (chosen.size() < most
          && chosen.stream()
              .allMatch(other -> Clusters.squaredDistance(point, other) > APART * APART)) {
        chosen.add(point);
      }
    }
    return chosen;
  }

  private static Place climb(Density density, double[] from) {
    Minimum found =
        CLIMB.minimize(
            (point, gradient) -> {
              double height = density.at(point, gradient);
              Vectors.scale(gradient, -1);
              return -height;
            },
            from);
    return new Place(found.point(), -found.value());
  }

  /** A draw around a peak, which is pulled in until it is on the ridge. */
  private static Place near(Density density, Ellipsoid shape, double floor, NormalStream random) {
    double[] white = Ellipsoid.normals(shape.sizes().length, random);
    Place drawn = new Place(shape.point(white), density.at(shape.point(white), null));
    for (int tries = 0; tries < 6 && !(drawn.height > floor); tries++) {
      Vectors.scale(white, 0.5);
      drawn = new Place(shape.point(white), density.at(shape.point(white), null));
    }
    return drawn;
  }

  /** Laplace's approximation, but nowhere wider than the prior. */
  private static Ellipsoid curvature(Density density, Place peak) {
    int d = peak.point.length;
    double[][] hessian = new double[d][];
    for (int j = 0; j < d; j++) {
      double[] axis = new double[d];
      axis[j] = 1;
      double step = 0.1;
      // A peak may lie on the edge of a region that fails, and then has one side alone.
      double side =
          Double.isFinite(density.at(Vectors.plus(peak.point, 1e-3, axis), null)) ? 1 : -1;
      while (step > 1e-8
          && !(density.at(Vectors.plus(peak.point, side * step, axis), null) > peak.height - 0.1)) {
        step /= 3;
      }
      double back =
          Double.isFinite(density.at(Vectors.plus(peak.point, -side * step, axis), null))
              ? step
              : 0;
      double[] ahead = new double[d];
      double[] behind = new double[d];
      density.at(Vectors.plus(peak.point, side * step, axis), ahead);
      density.at(Vectors.plus(peak.point, -side * back, axis), behind);
      hessian[j] = Vectors.times(side / (step + back), Vectors.minus(behind, ahead));
    }
    SymmetricEigen eigen = SymmetricEigen.of(hessian);
    return new Ellipsoid(
        peak.point,
        eigen.vectors(),
        DoubleStream.of(eigen.values())
            .map(value -> 1 / Math.sqrt(Math.max(1, Math.abs(value))))
            .toArray());
  }
}
