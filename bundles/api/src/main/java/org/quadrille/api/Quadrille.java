package org.quadrille.api;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;

/**
 * Runs studies. In an OSGi framework this is a service; on a class path, call {@link #load()}. It
 * is safe for many studies at once, prints nothing, and keeps no thread between studies.
 */
@ProviderType
public interface Quadrille {
  /** Quadrille with the providers that are on the class path. */
  static Quadrille load() {
    return ServiceLoader.load(Quadrille.class)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("quadrille-engine is not on the class path"));
  }

  /** Runs a study on all cores. */
  default Result run(Study study) {
    return run(study, RunSettings.defaults());
  }

  /**
   * Runs a study and waits for its result.
   *
   * @throws InvalidStudyException when the study is wrong; no run was spent
   * @throws StudyFailedException when the work could not be finished
   * @throws StudyCancelledException when it was cancelled, or this thread was interrupted
   */
  Result run(Study study, RunSettings settings);

  /** The providers that are installed now. */
  List<InstalledProvider> providers();

  /**
   * This service with one more provider, which takes the place of any of its kind and id. The
   * provider need not be installed, and only the service that is returned sees it.
   */
  Quadrille with(Provider provider);

  /**
   * Reads a study file, or a SALib parameter file. A mistake that is found later, in any call with
   * this study, is named with its line too.
   *
   * @param settings they override the file, and later ones override earlier ones
   */
  Study read(Path file, Setting... settings);

  /** Checks a study and opens its model, without spending a run. */
  Plan plan(Study study, RunSettings settings);

  /** A plan for its points alone. The model need not be able to run on this machine. */
  Plan planPoints(Study study, RunSettings settings);

  /** Runs a study as {@link #run} does, and gives all of its answer. */
  default Answer answer(Study study, RunSettings settings) {
    try (Plan plan = plan(study, settings)) {
      return plan.run(runs -> {});
    }
  }

  /** Starts a study on a thread of its own. Cancelling the future ends the study. */
  CompletableFuture<Answer> start(Study study, RunSettings settings);

  /**
   * Ends the jobs that a study left on a cluster from the settings' directory, and says how many.
   */
  int cancelJobs(Study study, RunSettings settings);

  /** Analyses a table of runs under a study's inputs and methods. Its model is not run. */
  Answer analyze(Table table, Study study, RunSettings settings);

  /**
   * Analyses a table whose other columns are the inputs, with distributions that are guessed from
   * it.
   *
   * @param study keys of the study that is assumed, such as {@code limits.y=3}
   */
  Answer analyze(Table table, RunSettings settings, Setting... study);

  /**
   * The inputs and the correlations that fit a table of measurements. The text of its {@link
   * Study#source()} is TOML to paste, with the runners-up and the goodness of fit as comments.
   *
   * @param columns those to fit; with none, all that hold measurements
   */
  Study fit(Table measurements, String... columns);

  /** An answer's surrogates, to predict with or to save. */
  FittedModel fitted(Answer answer);

  /** The surrogates that were saved in a file, or in an out folder. */
  FittedModel fitted(Path saved);

  /** Runs several methods over many seeds. */
  ComparisonResult compare(Comparison comparison, RunSettings settings);

  /**
   * The installed exporters' ids, such as {@code json} and {@code html}, each with its file's name.
   */
  Map<String, String> exporters();

  /** The files that a study's questions may add to the out folder. */
  List<String> files(Study study);

  /** Writes an answer with the exporter of an id. */
  void export(Answer answer, String exporter, Writer writer) throws IOException;

  /** Writes a comparison with the exporter of an id. */
  void export(ComparisonResult comparison, String exporter, Writer writer) throws IOException;
}
