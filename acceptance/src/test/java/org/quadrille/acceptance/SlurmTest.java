package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quadrille.acceptance.Programs.SUM;
import static org.quadrille.acceptance.Programs.await;
import static org.quadrille.acceptance.Programs.numbers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

/** Against a real Slurm of one node with eight cores. */
@Timeout(240)
class SlurmTest {
  private static final String GATE = "while [ ! -e \"$here/go\" ]; do sleep 0.2; done\n";

  private static Cluster cluster;
  @TempDir Path folder;
  private Shell shell;

  @BeforeAll
  static void startCluster(@TempDir Path home) throws Exception {
    cluster = new Cluster(home, "MaxArraySize=5", "PartitionName=short Nodes=node MaxTime=1");
  }

  @AfterAll
  static void stopCluster() throws Exception {
    if (cluster != null) {
      cluster.stop();
    }
  }

  @BeforeEach
  void start() {
    shell = new Shell(folder);
  }

  private void write(String script, String executorKeys) {
    Programs.write(shell, script, cluster.executor() + executorKeys);
  }

  private Shell.Ended run(BooleanSupplier cancelled, String... flags) {
    return shell.run(
        call -> call.withCancellation(cancelled),
        Stream.concat(Stream.of("run", "s.toml", "--json", "--runs", "8"), Stream.of(flags))
            .toArray(String[]::new));
  }

  private Shell.Ended run(String... flags) {
    return run(() -> false, flags);
  }

  private int calls() {
    return Programs.calls(folder).size();
  }

  private static boolean queueIsEmpty() throws Exception {
    return cluster.call("squeue", "--noheader").isEmpty();
  }

  @Test
  void givesTheLocalAnswerInArraysThatTheClusterAllows() throws Exception {
    write(
        "echo $SLURM_ARRAY_TASK_COUNT $SLURM_JOB_PARTITION $SLURM_MEM_PER_NODE $(squeue -h -j $SLURM_JOB_ID -o %l | head -1) >> \"$here/jobs\"\n"
            + SUM,
        "partition = \"main\"\ntime = 01:00:00\nmemory = \"50M\"");
    String out = "o 'd' %j $x";
    String answer = numbers(run("--out", out));
    assertThat(shell.read("jobs").lines())
        .hasSize(8)
        .containsOnly("5 main 50 1:00:00", "3 main 50 1:00:00");
    assertThat(folder.resolve(out).resolve("runs")).doesNotExist();
    assertThat(answer).isEqualTo(numbers(run("--set", "executor.type=local")));
  }

  @Test
  void runsAnAdaptiveDesignBatchByBatch() {
    write("awk \"BEGIN { printf \\\"y = %.17g\\n\\\", exp($1*$2) }\"", "");
    String[] command = {
      "run", "s.toml", "--json", "--runs", "20", "--set", "method.sampler=adaptive"
    };
    String answer = numbers(shell.run(command));
    assertThat(calls()).isEqualTo(20);
    assertThat(answer)
        .isEqualTo(
            numbers(
                shell.run(
                    Stream.concat(
                            Stream.of(command),
                            Stream.of("--out", "local", "--set", "executor.type=local"))
                        .toArray(String[]::new))));
  }

  @Test
  void anApproximationThatIsAFormulaStaysOnThisMachine() {
    write(
        SUM,
        "\n[approximations.coarse]\ntype = \"formula\"\ncost = 0.01\nformulas = { y = \"a + 2.1*b\" }");
    Result result = run("--set", "method.surrogate=none").result();
    assertThat(result.output("y").method().strategy()).isEqualTo("multifidelity");
    assertThat(result.runs().used()).isEqualTo(calls());
  }

  @Test
  void sendsRunsAgainAfterPreemptionAndALostNode() throws Exception {
    write(GATE + SUM, "");
    CompletableFuture<Shell.Ended> study = CompletableFuture.supplyAsync(this::run);
    try {
      await(() -> calls() >= 8);
      cluster.call(
          "sbatch", "--partition=urgent", "--ntasks=8", "--output=/dev/null", "--wrap=true");
      await(() -> calls() >= 16);
      cluster.call("scontrol", "update", "nodename=node", "state=down", "reason=test");
      cluster.call("scontrol", "update", "nodename=node", "state=resume");
      await(() -> calls() >= 24);
    } finally {
      shell.write("go", "");
    }
    assertThat(study.get().result().runs()).isEqualTo(new Result.Runs(8, 0, 0));
    assertThat(cluster.call("squeue", "--states=all", "--format=%T"))
        .contains("PREEMPTED", "NODE_FAIL");
  }

  @Test
  void sendsARunAgainWhoseScriptWasKilled() {
    write("mkdir \"$here/once\" && kill -9 $PPID $$\n" + SUM, "");
    assertThat(run().result().runs()).isEqualTo(new Result.Runs(8, 0, 0));
    assertThat(calls()).isEqualTo(9);
  }

  @Test
  void repeatsAStudyAndCancelsTheJobsOfEachSeed() throws Exception {
    write("[ $(wc -l < \"$here/calls\") -gt 8 ] && sleep 200\n" + SUM, "on_interrupt = \"detach\"");
    Shell.Ended detached = run(() -> calls() == 16, "--repeat", "2");
    assertThat(detached.out().lines()).hasSize(1);
    assertThat(shell.run("cancel", "s.toml").out()).contains("Cancelled 8 jobs");
    await(SlurmTest::queueIsEmpty);
  }

  @Test
  void runsAPythonFunctionAndShowsItsTraceback() {
    Installed.program("python3");
    PythonModelTest.write(
        shell,
        "os.environ['SLURM_JOB_ID']\nassert a > 1/8, 'too thin'\nreturn a + 2*b",
        "max_failed = 0.2" + cluster.executor());
    Shell.Ended ended = run();
    assertThat(ended.result().runs()).isEqualTo(new Result.Runs(7, 1, 0));
    assertThat(ended.err()).contains("AssertionError: too thin");
  }

  @Test
  void attachesToItsJobsAfterARestart() {
    write(GATE + SUM, "on_interrupt = \"detach\"");
    assertThat(run(() -> calls() == 8).status()).isEqualTo(130);
    shell.write("go", "");
    Result result = run().result();
    assertThat(result.runs().used()).isEqualTo(8);
    assertThat(result.warnings()).extracting(Warning::code).doesNotContain("model-changed");
    assertThat(calls()).isEqualTo(8);
  }

  @Test
  void cancelsOnAnInterruptionAndOnRequest() throws Exception {
    write(GATE + SUM, "parallel = 2");
    assertThat(run(() -> calls() >= 2).status()).isEqualTo(130);
    await(SlurmTest::queueIsEmpty);
    assertThat(calls()).isEqualTo(2);

    run(() -> calls() >= 4, "--set", "executor.on_interrupt=detach");
    assertThat(shell.run("cancel", "s.toml").out()).contains("Cancelled 5 jobs");
    await(SlurmTest::queueIsEmpty);
    assertThat(calls()).isEqualTo(4);
  }

  @Test
  void aRefusalIsTheStudysMistakeAndAWrongCommandShowsItsStderr() throws Exception {
    write("echo no licence >&2; exit 4", "");
    for (List<String> wrong :
        List.of(List.of("partition=nope", "invalid partition"), List.of("memory=900G", "Memory"))) {
      Shell.Ended refused = run("--set", "executor." + wrong.get(0));
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains(wrong.get(1));
    }
    Shell.Ended endless = run("--set", "executor.partition=short", "--set", "executor.time=2h");
    assertThat(endless.err()).contains("PartitionTimeLimit");
    assertThat(run("--set", "executor.cpus=20").err()).contains("PartitionConfig");
    assertThat(Files.exists(folder.resolve("calls"))).isFalse();

    Shell.Ended broken = run();
    assertThat(broken.status()).isEqualTo(3);
    assertThat(broken.err()).contains("status 4", "no licence");
    await(SlurmTest::queueIsEmpty);
  }
}
