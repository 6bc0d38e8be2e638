package org.quadrille.engine.surrogate;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.Controls;
import org.quadrille.api.method.NodalFit;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.tails.SurrogateDraws;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;

/**
 * The surrogate of a stochastic model's expected value, with the noise around it. Its variance is
 * that of single runs, and the noise is in no share of it.
 */
public record NoisySurrogate(Surrogate inner, Noise noise, Lazy<NoiseShares> shares)
    implements Surrogate {
  /** The surrogate under a study's inputs. It must predict. */
  public static NoisySurrogate of(
      Surrogate inner, Noise noise, OutOfSample runs, SurrogateDraws draws) {
    return new NoisySurrogate(
        inner, noise, new Lazy<>(() -> NoiseShares.of(inner, noise, runs, draws)));
  }

  @Override
  public String id() {
    return inner.id();
  }

  @Override
  public Optional<Predictor> predictor() {
    return inner.predictor();
  }

  @Override
  public Optional<Controls> controls() {
    return inner.controls();
  }

  @Override
  public Optional<Estimate> integral() {
    return inner.integral();
  }

  @Override
  public Optional<Estimate> correctedIntegral() {
    return inner.correctedIntegral();
  }

  @Override
  public Optional<VarianceShares> varianceShares() {
    return inner.varianceShares().map(own -> shares.get().around(own));
  }

  @Override
  public boolean hasTooFewRuns() {
    return inner.hasTooFewRuns();
  }

  @Override
  public Optional<NodalFit> nodalFit() {
    return inner.nodalFit();
  }

  @Override
  public Optional<double[]> outOfSamplePredictions() {
    return inner.outOfSamplePredictions();
  }

  @Override
  public Optional<double[]> mainEffect(int input, double[] values) {
    return inner.mainEffect(input, values);
  }

  @Override
  public Data details() {
    return inner.details();
  }

  @Override
  public List<Warning> warnings() {
    return inner.warnings();
  }
}
