package org.quadrille.engine.predict;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.predict.Prediction;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.InstalledDistributions;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.schedule.StudyThreads;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.work.Lazy;

/** Saved surrogates, restored by their fitters. */
public final class RestoredModel implements FittedModel {
  private static final int BLOCK_VALUES = 1 << 18;
  private static final int MOST_ROWS = 4096;

  /** Runs hardly ever lie further than this from where the inputs that they depend on put them. */
  private static final double RIDGE = 3.5;

  private final SavedStudy saved;
  private final Lease lease;
  private final InstalledDistributions distributions;
  private final Lazy<InputSpace> joint;

  private RestoredModel(SavedStudy saved, Lease lease, InstalledDistributions distributions) {
    this.saved = saved;
    this.lease = lease;
    this.distributions = distributions;
    boolean correlated = saved.file().table("study").has("correlation");
    this.joint = new Lazy<>(() -> correlated ? InputSpace.of(study(), lease) : saved.space());
  }

  /** The model of the content of {@code surrogate.json}. */
  public static RestoredModel of(Data file, ProviderRegistry registry) {
    Lease lease = registry.lease();
    InstalledDistributions installed = new InstalledDistributions(registry);
    return new RestoredModel(
        lease.guard(() -> SavedStudy.of(file, lease, installed)), lease, installed);
  }

  /** The model in a file or an out folder. */
  public static RestoredModel read(Path given, ProviderRegistry registry) {
    Path file = SavedStudy.find(given);
    Data saved = Json.read(file);
    try {
      return of(saved, registry);
    } catch (InvalidStudyException wrong) {
      throw new InvalidStudyException(file + ": " + wrong.getMessage());
    }
  }

  @Override
  public Study study() {
    return saved.study(List.of(), distributions);
  }

  @Override
  public List<Input> inputs() {
    return saved.inputs();
  }

  @Override
  public List<String> outputs() {
    return saved.outputs().stream().map(RestoredOutput::name).toList();
  }

  @Override
  public List<Warning> warnings() {
    return saved.warnings();
  }

  @Override
  public Prediction predict(double[][] points) {
    if (points.length != inputs().size()
        || Arrays.stream(points).anyMatch(column -> column.length != points[0].length)) {
      throw new InvalidStudyException(
          "the points need a column for each of the "
              + Wording.count(inputs().size(), "input")
              + ", all of one length");
    }
    PointChecks checks = checks();
    checks.add(points, row -> "point " + (row + 1));
    return at(points, checks.warnings());
  }

  @Override
  public List<Warning> predict(Path table, Consumer<Prediction> listener) {
    // Memory depends on neither the table's length nor its width.
    int rows =
        Math.max(
            16, Math.min(MOST_ROWS, BLOCK_VALUES / (inputs().size() + 3 * saved.outputs().size())));
    try (TableReader reader =
        TableReader.open(table, inputs().stream().map(Input::name).toList())) {
      NewPoints points = new NewPoints(reader, inputs(), checks());
      for (double[][] block = points.next(rows); block[0].length > 0; block = points.next(rows)) {
        listener.accept(at(block, List.of()));
      }
      return points.warnings();
    }
  }

  @Override
  public List<String> noisyOutputs() {
    return saved.isStochastic() ? outputs() : List.of();
  }

  @Override
  public double[][] noise(Prediction prediction) {
    double[][] points = saved.space().withoutConstants(prediction.inputs());
    double[][] deviations = new double[noisyOutputs().size()][];
    for (int k = 0; k < deviations.length; k++) {
      double[] expected = prediction.values()[k];
      Optional<Noise> noise = saved.outputs().get(k).noise();
      double[] own =
          noise.isEmpty() ? new double[expected.length] : noise.get().scale().at(points, expected);
      Arrays.setAll(own, row -> Double.isNaN(expected[row]) ? Double.NaN : own[row]);
      deviations[k] = own;
    }
    return deviations;
  }

  @Override
  public Answer whatIf(RunSettings settings, Setting... changes) {
    return under(settings, List.of(changes), WhatIf::answer);
  }

  @Override
  public List<SpreadEffect> spreadEffects(RunSettings settings) {
    requireSurrogate();
    return under(
        settings.withDiagnostics(false),
        List.of(),
        whatIf -> SpreadEffects.of(saved, whatIf.scope(), whatIf.answer().result()));
  }

  @Override
  public double[][] suggest(int runs, RunSettings settings) {
    NextRuns.check(runs);
    return NextRuns.mustBeFair(saved)
        ? lease.guard(() -> NextRuns.fair(saved, joint.get(), lease, runs))
        : under(settings, List.of(), whatIf -> NextRuns.of(whatIf.scope(), saved, runs));
  }

  @Override
  public void save(Path file) throws IOException {
    Json.write(saved.file(), file);
  }

  private <T> T under(RunSettings settings, List<Setting> changes, Function<WhatIf, T> work) {
    Study changed = saved.study(changes, distributions);
    try (StudyThreads threads = new StudyThreads(settings, lease::check)) {
      return Scope.located(
          changed, () -> lease.guard(() -> work.apply(whatIf(changed, settings, threads))));
    }
  }

  private WhatIf whatIf(Study changed, RunSettings settings, Workers workers) {
    Study study =
        ChangedInputs.aligned(changed, saved.inputs()).seed(changed.seed().orElse(1)).build();
    Scope scope = Scope.of(study, saved.allOutputs().size(), lease, workers);
    return new WhatIf(
        saved,
        study(),
        scope,
        ChangedInputs.of(saved, scope, joint.get(), this::offRidge),
        settings);
  }

  private void requireSurrogate() {
    if (saved.outputs().isEmpty()) {
      throw new InvalidStudyException(
          "this study answered a question of its own, and saved its runs but no surrogate; `suggest` and `whatif --set` work on it, and for a surrogate `analyze` its runs.csv");
    }
  }

  private PointChecks checks() {
    requireSurrogate();
    return new PointChecks(saved, this::offRidge);
  }

  private double[] offRidge(double[][] points) {
    double[] distances = new double[points[0].length];
    if (joint.get().isDependent()) {
      double[][] alone = saved.space().toStandardNormal(points);
      double[][] together = joint.get().toStandardNormal(points);
      for (int j = 0; j < points.length; j++) {
        for (int i = 0; i < distances.length; i++) {
          double excess = Math.abs(together[j][i]) - Math.max(RIDGE, Math.abs(alone[j][i]));
          distances[i] = excess > distances[i] ? excess : distances[i];
        }
      }
    }
    return distances;
  }

  private Prediction at(double[][] points, List<Warning> warnings) {
    lease.check();
    double[][] varying = saved.space().withoutConstants(points);
    int[] rows =
        IntStream.range(0, points[0].length).filter(row -> isComplete(varying, row)).toArray();
    double[][] complete = Matrices.pick(varying, rows);
    double[] offRidge = offRidge(complete);
    double[][][] columns = new double[3][saved.outputs().size()][points[0].length];
    for (int k = 0; k < saved.outputs().size(); k++) {
      RestoredOutput output = saved.outputs().get(k);
      double[] predicted =
          rows.length == 0 ? complete[0] : lease.guard(() -> output.function().apply(complete));
      double[] bounds = lease.guard(() -> output.bounds(complete, predicted, offRidge));
      for (double[][] part : columns) {
        Arrays.fill(part[k], Double.NaN);
      }
      for (int i = 0; i < rows.length; i++) {
        columns[0][k][rows[i]] = predicted[i];
        columns[1][k][rows[i]] = predicted[i] - bounds[i];
        columns[2][k][rows[i]] = predicted[i] + bounds[i];
      }
    }
    return new Prediction(points, columns[0], columns[1], columns[2], warnings);
  }

  private static boolean isComplete(double[][] columns, int row) {
    for (double[] column : columns) {
      if (Double.isNaN(column[row])) {
        return false;
      }
    }
    return true;
  }
}
