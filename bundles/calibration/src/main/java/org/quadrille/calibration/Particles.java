package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;

/**
 * Sequential Monte Carlo from a mixture to a target, through their geometric means (Del Moral,
 * Doucet and Jasra, "Sequential Monte Carlo samplers").
 */
final class Particles {
  /** Each stage may halve the effective number of particles. */
  private static final double KEPT = 0.5;

  /** A target that needs more stages is narrower than rounding; the last one takes the rest. */
  private static final int MOST_STAGES = 120;

  private static final int LEAPS = 30;
  private static final double WANTED_ACCEPTANCE = 0.8;

  /** Independent points lie twice the variance apart. Moves by this share of that are enough. */
  private static final double MOVED = 0.7;

  /** So many Hamiltonian moves follow cheap ones that went half the way. */
  private static final int GLIDES = 6;

  /** A Hamiltonian move's step is down to this share of the longest. */
  private static final double SHORTEST = 0.2;

  private final Density target;
  private final Mixture start;
  private final NormalStream random;
  private Particle[] particles = new Particle[0];
  private double power;
  private double logEvidence;
  private double leap = 0.4;

  /** A point, with the log densities of the start and of the target. */
  record Particle(double[] point, double start, double target) {}

  private Particles(Density target, Mixture start, long seed) {
    this.target = target;
    this.start = start;
    this.random = new NormalStream(seed);
  }

  /**
   * Draws that show where the target lies. Their proposals follow them, which biases them a little.
   */
  static Particles rough(Density target, Mixture start, int size, long seed, Workers workers) {
    Particles all = new Particles(target, start, seed);
    all.anneal(size, workers, () -> all.stir(Mixture.around(all.points(), seed)));
    return all;
  }

  /** Draws from the target. */
  static Particles exact(Density target, Mixture start, int size, long seed, Workers workers) {
    Particles all = new Particles(target, start, seed);
    all.anneal(size, workers, () -> all.mix(all.power < 1 ? 1 : 2 * GLIDES));
    return all;
  }

  /** Moves the particles until they are nearly a new sample. */
  void renew() {
    mix(GLIDES);
  }

  List<Particle> all() {
    return List.of(particles);
  }

  double[][] points() {
    return Stream.of(particles).map(Particle::point).toArray(double[][]::new);
  }

  /** The logarithm of the target's integral; −∞ if no draw had any density, and none is left. */
  double logEvidence() {
    return logEvidence;
  }

  private void anneal(int size, Workers workers, Runnable move) {
    particles = new Particle[size];
    Arrays.setAll(particles, i -> at(start.draw(random)));
    for (int stage = 1; power < 1; stage++) {
      workers.checkpoint();
      double[] ratios = Stream.of(particles).mapToDouble(own -> own.target - own.start).toArray();
      if (DoubleStream.of(ratios).noneMatch(Double::isFinite)) {
        particles = new Particle[0];
        logEvidence = Double.NEGATIVE_INFINITY;
        return;
      }
      double step = stage < MOST_STAGES ? step(ratios) : 1 - power;
      power = step == 1 - power ? 1 : power + step;
      resample(Vectors.times(step, ratios));
      move.run();
    }
  }

  private double step(double[] ratios) {
    double wanted =
        Math.log(KEPT * (double) DoubleStream.of(ratios).filter(Double::isFinite).count());
    double step = 1 - power;
    while (step > Double.MIN_NORMAL
        && 2 * NoiseSize.logSum(Vectors.times(step, ratios))
                - NoiseSize.logSum(Vectors.times(2 * step, ratios))
            < wanted) {
      step *= 0.8;
    }
    return step;
  }

  private void resample(double[] logWeights) {
    double all = NoiseSize.logSum(logWeights);
    logEvidence += all - Math.log(particles.length);
    List<Particle> taken = new ArrayList<>();
    double due = random.uniform();
    for (int i = 0; i < particles.length; i++) {
      for (due += particles.length * Math.exp(logWeights[i] - all); due >= 1; due--) {
        taken.add(particles[i]);
      }
    }
    Arrays.setAll(particles, i -> taken.get(i % taken.size()));
  }

  /**
   * Cheap moves first. Along a thin, curved ridge they get nowhere, and the further they fall short
   * the more moves with gradients follow.
   */
  private void mix(int mostGlides) {
    double[][] before = points();
    Ellipsoid shape = Ellipsoid.of(before);
    stir(start);
    stir(start);
    double moved = moved(before, shape);
    for (int k = 0; moved < MOVED && k < Math.min(mostGlides, GLIDES * (1 - moved) / moved); k++) {
      glide(shape);
    }
  }

  private double moved(double[][] before, Ellipsoid shape) {
    double sum = 0;
    for (int i = 0; i < before.length; i++) {
      sum += Clusters.squaredDistance(shape.whiten(before[i]), shape.whiten(particles[i].point));
    }
    return sum / before.length / (2 * shape.sizes().length);
  }

  /**
   * Two independent proposals and two of differential evolution, whose whole step jumps between
   * modes.
   */
  private void stir(Mixture proposal) {
    double usual = 1.7 / Math.sqrt(particles[0].point.length);
    double[] scales = {1, usual, usual, usual / 3, usual / 3, usual / 10};
    for (int pass = 0; pass < 2; pass++) {
      double[][] others = points();
      for (int i = 0; i < particles.length; i++) {
        Particle drawn = at(proposal.draw(random));
        accept(
            i,
            drawn,
            proposal.equals(start)
                ? particles[i].start - drawn.start
                : proposal.at(particles[i].point, null) - proposal.at(drawn.point, null));
        double[] difference = Vectors.minus(others[other(i)], others[other(i)]);
        double scale = scales[(int) (random.uniform() * scales.length)];
        accept(i, at(Vectors.plus(particles[i].point, scale, difference)), 0);
      }
    }
  }

  private int other(int own) {
    return (own + 1 + (int) (random.uniform() * (particles.length - 1))) % particles.length;
  }

  /** One Hamiltonian move of each particle (Neal, "MCMC using Hamiltonian dynamics"). */
  private void glide(Ellipsoid shape) {
    int d = shape.sizes().length;
    for (int i = 0; i < particles.length; i++) {
      // A ridge's far ends are turned against the bulk's axes, and only short steps enter them.
      double step = leap * Math.pow(SHORTEST, random.uniform());
      double[] speed = Ellipsoid.normals(d, random);
      double energy = Vectors.dot(speed, speed) / 2;
      double[] white = shape.whiten(particles[i].point);
      int leaps = (int) Math.min(LEAPS, Math.ceil(1.5 / step));
      Particle end = particles[i];
      for (int k = 0; k <= leaps && Double.isFinite(end.target); k++) {
        double[] point = shape.point(white);
        double[] ofStart = new double[d];
        double[] ofTarget = new double[d];
        double atStart = power < 1 || k == leaps ? start.at(point, ofStart) : 0;
        end = new Particle(point, atStart, target.at(point, ofTarget));
        double[] force =
            shape.byWhite(Vectors.plus(Vectors.times(power, ofTarget), 1 - power, ofStart));
        Vectors.addScaled(speed, k == 0 || k == leaps ? step / 2 : step, force);
        Vectors.addScaled(white, step, speed);
      }
      boolean taken = accept(i, end, energy - Vectors.dot(speed, speed) / 2);
      leap = Math.min(1.5, leap * Math.exp(((taken ? 1 : 0) - WANTED_ACCEPTANCE) / 8));
    }
  }

  private boolean accept(int i, Particle next, double correction) {
    Particle now = particles[i];
    boolean taken =
        Math.log(random.uniform())
            < power * (next.target - now.target)
                + (1 - power) * (next.start - now.start)
                + correction;
    particles[i] = taken ? next : now;
    return taken;
  }

  private Particle at(double[] point) {
    return new Particle(point, start.at(point, null), target.at(point, null));
  }
}
