package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.Runs;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.numerics.rare.NormalStream;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.reliability.active.ActiveMethod;

/**
 * For more inputs than a process can learn. Random runs find the strong ones, and {@code active}
 * goes on with those, while the others stay random and count as noise.
 */
final class ScreenedExperiment implements Experiment {
  private final ExperimentContext context;
  private final List<Runs> screened = new ArrayList<>();
  private @Nullable Experiment method;

  /** The columns that the method knows. */
  private int[] strong = {};

  private int batches;

  ScreenedExperiment(ExperimentContext context) {
    this.context = context;
  }

  @Override
  public Optional<Batch> ask() {
    if (screened.isEmpty()) {
      return Optional.of(Batch.at(random((int) Math.ceil(context.remaining() / 3))));
    }
    return method().ask().map(this::withOthers);
  }

  private double[][] random(int count) {
    long seed = Seeds.derive(Seeds.derive(context.setup().seed(), screened.size()), batches++);
    return context.fromStandardNormal(
        new NormalStream(seed).points(context.setup().dimension(), count));
  }

  private Batch withOthers(Batch batch) {
    double[][] own = batch.points().get(0, (int) batch.size());
    double[][] all = random((int) batch.size());
    IntStream.range(0, strong.length).forEach(k -> all[strong[k]] = own[k]);
    return Batch.at(all);
  }

  private Experiment method() {
    if (method == null) {
      strong = Screening.strong(context, screened);
      Experiment active =
          new ActiveMethod().start(context.with(study(), context.setup().options()));
      screened.forEach(runs -> active.adopt(ofStrong(runs)));
      method = active;
    }
    return method;
  }

  private Study study() {
    Study whole = context.study();
    StudyBuilder builder =
        Study.builder()
            .runs(whole.runs())
            .seed(context.setup().seed())
            .confidence(whole.confidence())
            .correlation(whole.correlation().orElse(null))
            .failure(whole.failure().orElseThrow())
            .stochastic(true);
    for (int j : strong) {
      Input input = context.setup().inputs().get(j);
      builder.input(input.name(), input.distribution());
    }
    return builder.build();
  }

  private Runs ofStrong(Runs runs) {
    return new Runs(
        runs.first(),
        Arrays.stream(strong).mapToObj(j -> runs.inputs()[j]).toArray(double[][]::new),
        runs.outputs());
  }

  @Override
  public void tell(Runs runs) {
    if (method == null) {
      screened.add(runs);
    } else {
      method.tell(ofStrong(runs));
    }
  }

  @Override
  public Conclusion conclude() {
    Conclusion found = method().conclude();
    return found
        .failure()
        .map(
            finding ->
                found.withFailure(
                    finding.with(
                        Finding.SUMMARY,
                        "The probability is that of a Gaussian process of the %d inputs that a screening chose. The others count as noise."
                            .formatted(strong.length))))
        .orElse(found);
  }
}
