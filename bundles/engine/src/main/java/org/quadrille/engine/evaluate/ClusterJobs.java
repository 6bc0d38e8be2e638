package org.quadrille.engine.evaluate;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.Executor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.store.RunStore;

/** The jobs that a killed or detached study left on a cluster. */
public final class ClusterJobs {
  /**
   * Where in the out folder the trial of {@code check} is made, away from a store that may be in
   * use.
   */
  public static final String TRIAL_FOLDER = "check";

  /** Where {@code run --repeat} has an out folder for each seed. */
  private static final String REPEAT_FOLDER = "repeat";

  private ClusterJobs() {}

  /** Ends them, and says how many there were. */
  public static int cancel(Study study, RunSettings settings, Lease lease) {
    if (Stream.concat(
            study.executor().stream(),
            study.approximations().stream().flatMap(each -> each.executor().stream()))
        .allMatch(LocalExecutor::isLocal)) {
      throw new InvalidStudyException(
          List.of("executor"), "the study has no [executor], so it leaves no jobs");
    } else if (settings.directory().isEmpty()) {
      throw new InvalidStudyException("name the study's out folder, in which its jobs are noted");
    }
    Path directory = settings.directory().get();
    List<RunStore> stores =
        lease.ids(RunStore.class).stream().map(id -> lease.get(RunStore.class, id)).toList();
    List<Path> folders = new ArrayList<>(List.of(directory, directory.resolve(TRIAL_FOLDER)));
    File[] seeds = directory.resolve(REPEAT_FOLDER).toFile().listFiles(File::isDirectory);
    Stream.ofNullable(seeds).flatMap(Stream::of).map(File::toPath).forEach(folders::add);
    if (stores.stream().noneMatch(store -> store.exists(directory))
        && folders.stream().skip(1).noneMatch(Files::isDirectory)) {
      throw new InvalidStudyException(
          "no study has run in " + directory + "; name its folder with `--out DIR`");
    }
    // This is refused while the study still runs, since that would only send the jobs again.
    for (Path folder : folders) {
      stores.stream()
          .filter(store -> store.exists(folder))
          .forEach(store -> store.open(folder).close());
    }
    int count = 0;
    for (Path folder : folders) {
      count += cancel(study.executor(), folder, lease);
      for (Approximation each : study.approximations()) {
        count +=
            cancel(
                each.executor().or(study::executor), OpenApproximation.folder(folder, each), lease);
      }
    }
    return count;
  }

  private static int cancel(Optional<Selection> type, Path folder, Lease lease) {
    if (type.isEmpty() || LocalExecutor.isLocal(type.get())) {
      return 0;
    }
    Executor executor = lease.get(Executor.class, type.get().id(), List.of("executor", "type"));
    Options options = Options.of(executor.descriptor(), type.get().options(), List.of("executor"));
    return Files.isDirectory(folder) ? executor.cancel(options, folder) : 0;
  }
}
