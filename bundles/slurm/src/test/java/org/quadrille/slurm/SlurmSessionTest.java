package org.quadrille.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;

/** What takes hours on a real cluster, or needs its accounting, on a clock that jumps. */
class SlurmSessionTest {
  private static final long HOUR = 3_600_000;

  @TempDir Path out;
  private final Queue queue = new Queue();
  private final List<RunResult> results = new ArrayList<>();

  private void run(int count) {
    List<Run> runs =
        LongStream.rangeClosed(1, count)
            .mapToObj(n -> new Run(n, 1, new double[0], out.resolve("runs/" + n)))
            .toList();
    Options options = Options.of(new SlurmExecutor().descriptor(), Map.of());
    new SlurmSession(new Program(), out, options, queue, queue)
        .run(
            runs,
            new Executor.Listener() {
              @Override
              public boolean ended(Run run, RunResult result) {
                results.add(result);
                return false;
              }

              @Override
              public void waiting(String stage) {
                if (queue.now > 100 * HOUR) {
                  throw new AssertionError("still " + stage);
                }
              }
            });
  }

  @Test
  void looksTwiceAMinuteAtLongJobsAndLeavesNoFiles() {
    run(3);
    assertThat(results).hasSize(3).allMatch(RunResult::succeeded);
    assertThat(queue.looks).isBetween(120, 170);
    assertThat(out.resolve("slurm")).doesNotExist();
  }

  @Test
  void staysWithinTheLimitOnQueuedJobs() {
    queue.room = 7;
    run(20);
    assertThat(results).hasSize(20).allMatch(RunResult::succeeded);
    assertThat(queue.jobs).hasSize(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NODE_FAIL", "FAILED", "DEADLINE", "COMPLETED"})
  void givesUpARunThatIsLostEachTimeAndDoesNotStoreThat(String ending) {
    queue.ending = ending;
    queue.status = "";
    run(1);
    assertThat(queue.jobs).hasSize(4);
    assertThat(results.get(0).failure()).contains(ending);
    assertThat(results.get(0).repeatable()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"4, true", "127, false", "137, false"})
  void aProgramThatANodeLacksOrKillsIsNotStoredAsFailed(int status, boolean stored) {
    queue.status = status + "\n";
    run(1);
    assertThat(results.get(0).failure()).contains("status " + status);
    assertThat(results.get(0).repeatable()).isEqualTo(stored);
  }

  @Test
  void aRunPastItsTimeLimitHasFailed() {
    queue.ending = "TIMEOUT";
    run(1);
    assertThat(queue.jobs).hasSize(1);
    assertThat(results.get(0).failure()).contains("TIMEOUT");
  }

  @Test
  void outwaitsARestartOfTheControllerButNotItsDeath() {
    queue.silentUntil = HOUR / 12;
    run(1);
    queue.silentUntil = Long.MAX_VALUE;
    assertThatThrownBy(() -> run(2))
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContaining("attaches to them again");

    queue.silentUntil = 0;
    run(2);
    assertThat(results).hasSize(3).allMatch(RunResult::succeeded);
    assertThat(queue.jobs).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "*** JOB 1 ON node CANCELLED AT 2026-01-01T00:00:00 DUE TO TIME LIMIT ***, TIMEOUT",
    "Detected 1 oom_kill event in StepId=1.batch., OUT_OF_MEMORY"
  })
  void aTaskThatSlurmHasForgottenIsJudgedByItsLog(String log, String state) {
    queue.logOfForgotten = log;
    run(1);
    assertThat(queue.jobs).hasSize(1);
    assertThat(results.get(0).failure()).contains(state);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "QOSMaxSubmitJobPerUserLimit",
        "AssocGrpSubmitJobsLimit",
        "MaxJobCount limit reached",
        "Slurm job queue full, sleeping and retrying"
      })
  void waitsForRoomThatOtherJobsTake(String refusal) {
    queue.refusal = refusal;
    queue.refusesUntil = 3 * HOUR;
    queue.otherJobs = refusal.contains("User");
    run(20);
    assertThat(results).hasSize(20).allMatch(RunResult::succeeded);
    assertThat(queue.now).isBetween(4 * HOUR, 5 * HOUR);
    assertThat(out.resolve("slurm")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"AssocMaxSubmitJobLimit, false", "QOSMaxWallDurationPerJobLimit, true"})
  void doesNotWaitWhereNoJobsEndWouldHelp(String reason, boolean otherJobs) {
    queue.refusal =
        reason
            + "\nJob violates accounting/QOS policy (job submit limit, user's size and/or time limits)";
    queue.refusesUntil = Long.MAX_VALUE;
    queue.otherJobs = otherJobs;
    assertThatThrownBy(() -> run(4))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void knowsWhichWaitsNeverEnd() {
    Predicate<String> hopeless =
        reason -> new Scheduler.State("PENDING", reason, "main").isHopeless();
    assertThat(
            List.of(
                "BadConstraints",
                "InvalidAccount",
                "InvalidQOS",
                "PartitionConfig",
                "MaxMemPerLimit",
                "QOSMinGRES",
                "QOSMinCpuNotSatisfied",
                "AssocMaxMemPerNode",
                "QOSMaxCpuPerJobLimit"))
        .allMatch(hopeless);
    assertThat(
            List.of(
                "Priority",
                "PartitionDown",
                "PartitionNodeLimit",
                "QOSMaxNodePerUserLimit",
                "MaxNodePerAccount",
                "QOSGrpCpuLimit"))
        .noneMatch(hopeless);
    assertThat(new Scheduler.State("PENDING", "PartitionConfig", "main,big").isHopeless())
        .isFalse();
  }

  @Test
  void everyCommandGoesToTheSameCluster() {
    Descriptor slurm = new SlurmExecutor().descriptor();
    Options none = Options.of(slurm, Map.of());
    Map<String, String> environment =
        new HashMap<>(
            Map.of("SBATCH_CLUSTERS", "far", "SBATCH_EXPORT", "NONE", "SLURM_EXPORT_ENV", "NONE"));
    SlurmCommands.adjust(environment, none);
    assertThat(environment).isEqualTo(Map.of("SBATCH_CLUSTERS", "far", "SLURM_CLUSTERS", "far"));
    assertThatThrownBy(
            () -> SlurmCommands.adjust(new HashMap<>(Map.of("SBATCH_CLUSTERS", "a,b")), none))
        .hasMessageContaining("name one");
    for (String flag : List.of("--cluster=far", "--job=mine", "--test-only")) {
      assertThatThrownBy(
              () -> SlurmOptions.requests(Options.of(slurm, Map.of("flags", List.of(flag)))))
          .hasMessageContaining("lose track");
    }
    assertThat(
            SlurmOptions.requests(
                Options.of(slurm, Map.of("flags", List.of("--cluster-constraint=gpu")))))
        .hasSize(1);
  }

  /** A cluster on which each job takes an hour. */
  private static final class Queue implements Scheduler, Pace {
    private record Job(Path folder, long end) {}

    final Map<Task, Job> jobs = new HashMap<>();
    long now;
    long silentUntil;
    int room = 1000;
    int looks;
    String refusal = "";
    long refusesUntil;
    boolean otherJobs;
    String logOfForgotten = "";
    String ending = "COMPLETED";
    String status = "0\n";

    @Override
    public int largestArray() {
      return 1000;
    }

    @Override
    public void submit(Path array, int tasks) throws IOException {
      if (jobs.values().stream().filter(job -> job.end > now).count() + tasks > room) {
        throw new IOException("sbatch: error: QOSMaxSubmitJobPerUserLimit");
      }
      if (now < refusesUntil) {
        throw new IOException("sbatch: error: " + refusal);
      }
      List<String> folders = Files.readAllLines(array.resolve(RunFolder.ARRAY_RUNS));
      for (int i = 0; i < tasks; i++) {
        jobs.put(
            new Task(array.getFileName().toString(), i),
            new Job(array.resolve(folders.get(i)).normalize(), now + HOUR));
      }
    }

    @Override
    public Map<Task, State> tasks() throws IOException {
      if (now < silentUntil) {
        throw new IOException("Unable to contact slurm controller");
      }
      looks++;
      Map<Task, State> states = new HashMap<>();
      for (Map.Entry<Task, Job> job : jobs.entrySet()) {
        boolean over = job.getValue().end <= now;
        if (over && !logOfForgotten.isEmpty()) {
          Path array = job.getValue().folder.resolve("../../slurm/" + job.getKey().array());
          Files.writeString(array.resolve(job.getKey().index() + ".log"), logOfForgotten);
          continue;
        }
        states.put(job.getKey(), new State(over ? ending : "RUNNING", "None"));
        if (over && ending.equals("COMPLETED")) {
          Files.writeString(job.getValue().folder.resolve("run.status"), status);
        }
      }
      return states;
    }

    @Override
    public boolean userHasJobs() {
      return otherJobs;
    }

    @Override
    public void cancel() {
      assertThat(jobs).as("no job was to be cancelled").isEmpty();
    }

    @Override
    public long millis() {
      return now;
    }

    @Override
    public void sleep(long millis) {
      now += millis;
    }
  }

  private static final class Program implements ExternalProgram {
    @Override
    public List<String> outputs() {
      return List.of("y");
    }

    @Override
    public String fingerprint() {
      return "";
    }

    @Override
    public RunResult run(Run run) {
      throw new AssertionError("nothing runs on this machine");
    }

    @Override
    public List<String> prepare(Run run) {
      run.folder().toFile().mkdirs();
      return List.of("solver");
    }

    @Override
    public RunResult collect(Run run, String failure) {
      return failure.isEmpty() ? RunResult.of(1) : RunResult.failed(failure);
    }
  }
}
