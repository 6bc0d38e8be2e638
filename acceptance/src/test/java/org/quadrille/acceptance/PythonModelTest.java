package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

@Timeout(240)
class PythonModelTest {
  private static final String STUDY =
      """
      runs = 32
      seed = 1
      [inputs]
      a = { dist = "uniform", low = 0, high = 1 }
      b = { dist = "uniform", low = 0, high = 1 }
      [model]
      type = "python"
      function = "pv.py:model"
      outputs = ["y"]
      parallel = 2
      """;

  /** It notes each import and each call, and prints on both streams what looks like a reply. */
  private static final String HEAD =
      """
      import os, sys, time
      print(os.getpid(), file=open("imports.log", "a"))
      def note(a):
          print(a, file=open("calls", "a"))
          print('quadrille:{"error": "no"}')
          os.write(1, b"no line end")
          assert sys.stdin.read() == ""
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    Installed.program("python3");
    shell = new Shell(folder);
  }

  /** Writes a study of a function with this body. */
  static void write(Shell shell, String body, String keys) {
    shell.write("pv.py", HEAD + "def model(a, b):\n" + ("note(a)\n" + body).indent(4));
    shell.write("s.toml", STUDY + keys);
  }

  private Shell.Ended run(String... settings) {
    return shell.run(
        Stream.concat(
                Stream.of("run", "s.toml", "--json"),
                Stream.of(settings).flatMap(each -> Stream.of("--set", each)))
            .toArray(String[]::new));
  }

  private List<String> workers() {
    return shell.read("imports.log").lines().toList();
  }

  private boolean noWorkerIsLeft() {
    return workers().stream()
        .allMatch(
            pid ->
                ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isEmpty());
  }

  @Test
  void workersStayAliveAndTheirRunsAreStored() {
    write(shell, "return a + 2*b", "");
    Result result = run().result();
    assertThat(result.output("y").indices().first().get("a").value()).isCloseTo(0.2, within(1e-6));
    assertThat(workers()).hasSizeBetween(1, 2);
    assertThat(run().result().runs().reused()).isEqualTo(32);
    assertThat(Programs.calls(folder)).hasSize(32);
    assertThat(noWorkerIsLeft()).isTrue();
    assertThat(folder.resolve("__pycache__")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "raise ValueError('diverged') | ValueError: diverged",
        "sys.exit(4) | SystemExit: 4",
        "os._exit(7) | status 7",
        "os.abort() | in model",
        "time.sleep(600) | timeout of 2s",
        "return None | no real number",
        "return (-1)**0.5 | no real number",
        "return {'z': 1} | no `y`, only z"
      })
  void aMishapFailsOneRunAndItsWorkerIsReplaced(String statement, String reason) {
    write(shell, "if a < 1/32: " + statement + "\nreturn a + 2*b", "timeout = '2s'");
    Result result = run("model.parallel=1").result();
    assertThat(result.runs()).isEqualTo(new Result.Runs(31, 1, 0));
    assertThat(result.warnings())
        .extracting(Warning::message)
        .anyMatch(message -> message.contains(reason));
    assertThat(workers()).hasSize(2);
    assertThat(noWorkerIsLeft()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model.python=python0 | not on the PATH",
        "model.python=sh | Python crashed",
        "model.function=gone.py:model | no file",
        "model.function=gone:model | No module named",
        "model.function=pv.py:modle | it has note, model",
        "model.function=pv.py | pv.py:model",
        "model.function=pv:note | takes (a)",
        "model.formulas.z=y+c | unknown name `c`"
      })
  void aMistakeIsRefusedBeforeAnyRun(String setting, String reason) {
    write(shell, "return a", "");
    Shell.Ended ended = run(setting);
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains(reason);
    assertThat(Programs.calls(folder)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"pass, 0", "os._exit(1), 3"})
  void anEditDuringTheStudyStopsItOnceAWorkerLoadsIt(String afterwards, int status) {
    String edit = "print('k = 2', file=open(__file__, 'a'))";
    write(
        shell,
        "if len(open('calls').readlines()) == 4: " + edit + "; " + afterwards + "\nreturn a",
        "");
    Shell.Ended ended = run("model.parallel=1");
    assertThat(ended.status()).isEqualTo(status);
    assertThat(ended.err()).contains("`pv.py` changed while the study ran");
  }

  @Test
  void givesWholeNumbersNamesAndSeedsAsPythonNeedsThem() {
    write(shell, "", "");
    shell.write("pv.py", "def model(a, b, seed): return len(range(a)) + len(b), seed % 1\n");
    Result result =
        run(
                "inputs.a={dist='integer', low=1, high=2}",
                "inputs.b={dist='choice', values=['tet', 'prism']}",
                "model.outputs=['y', 'z']",
                "method.surrogate=none")
            .result();
    assertThat(result.output("y").mean().value()).isCloseTo(5.5, within(1e-9));
  }

  @Test
  void theFirstRunShowsAVectorsLengthAndAResumedStudyRemembersIt() {
    write(
        shell,
        "return {'heat': [a, a + b, a + 2*b], 'k': 2}",
        "returns = ['heat', 'k']\nformulas.peak = 'k*max(heat)'");
    String[] settings = {"model.outputs=['heat', 'peak']", "model.parallel=1"};
    Result result = run(settings).result();
    assertThat(result.series().get("heat").first().get("a").value())
        .isCloseTo(3.0 / 8, within(1e-6));
    assertThat(result.output("peak").mean().value()).isCloseTo(3, within(1e-6));
    assertThat(shell.read("s.out/runs.csv")).startsWith("run,a,b,heat[1],heat[2],heat[3],peak");
    assertThat(run(settings).result().runs().reused()).isEqualTo(32);
    assertThat(Programs.calls(folder)).hasSize(33);
  }

  @Test
  void everyModuleThatItImportsCountsAndNoOther() {
    write(shell, "return a + __import__('phy' + 'sics').k*b", "");
    shell.write("physics.py", "k = 2");
    shell.write("plot.py", "");
    run();
    shell.write("plot.py", "import matplotlib");
    assertThat(run().result().runs().reused()).isEqualTo(32);
    shell.write("physics.py", "k = 4");
    Shell.Ended changed = run();
    assertThat(changed.result().output("y").mean().value()).isCloseTo(2.5, within(1e-6));
    assertThat(changed.err()).contains("`physics.py` changed");
  }

  @Test
  void aKilledStudyLeavesNoWorkerAndResumes() throws Exception {
    Installed.program("setsid");
    write(
        shell,
        "if os.path.exists('stall') and len(open('calls').readlines()) > 10: time.sleep(600)\nreturn a + 2*b*b",
        "");
    shell.write("stall", "");
    Process study = Forked.start(folder, List.of("run s.toml"));
    try {
      Programs.await(() -> Programs.calls(folder).size() >= 11);
    } finally {
      study.destroyForcibly().waitFor();
    }
    Programs.await(this::noWorkerIsLeft);
    Files.delete(folder.resolve("stall"));
    Shell.Ended resumed = run();
    assertThat(resumed.result().runs().reused()).isBetween(8L, 10L);
    assertThat(Programs.numbers(resumed))
        .isEqualTo(Programs.numbers(shell.run("run", "s.toml", "--json", "--out", "undisturbed")));
  }
}
