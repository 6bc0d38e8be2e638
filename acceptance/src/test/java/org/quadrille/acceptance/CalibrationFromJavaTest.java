package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.CalibrationTest.answer;
import static org.quadrille.acceptance.CalibrationTest.parameter;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Study;

/** `[calibration]` of a model that is a lambda. */
class CalibrationFromJavaTest {
  @TempDir private Path folder;

  /** A series of a + b t at t = 0 to 4, which counts its calls. */
  private Study series(AtomicInteger calls, Data table) {
    List<String> elements = IntStream.rangeClosed(1, 5).mapToObj(i -> "y[" + i + "]").toList();
    return Study.builder()
        .input("a", new Distribution.Normal(0, 2))
        .input("b", new Distribution.Normal(0, 2))
        .model(
            BlockModel.ofPoints(
                elements,
                x -> {
                  calls.incrementAndGet();
                  return IntStream.range(0, 5).mapToDouble(t -> x[0] + x[1] * t).toArray();
                }))
        .outputLabel("y", new Label("", "", Optional.of(new Label.Axis("t", "", 0, 1))))
        .modelVersion("1")
        .directory(folder)
        .runs(20)
        .seed(1)
        .question("calibration", table)
        .build();
  }

  @Test
  void aSeriesIsMatchedByOrderOrByTimeAndItsStoredRunsServeNewData() {
    Shell shell = new Shell(folder);
    AtomicInteger calls = new AtomicInteger();
    RunSettings stored = RunSettings.defaults().withDirectory(folder.resolve("out"));
    Data table = Data.EMPTY.with("data", "d.csv").with("noise", Map.of("y", Map.of("sd", 0.01)));
    shell.write("d.csv", "y\n\n2\n\n4\n5\n");
    Result first = Quadrille.load().run(series(calls, table), stored.withThreads(1));
    assertThat(parameter(first, "a").number("best")).isCloseTo(1, within(0.01));
    assertThat(
            answer(
                Quadrille.load()
                    .run(
                        series(new AtomicInteger(), table), RunSettings.defaults().withThreads(3))))
        .isEqualTo(answer(first));

    shell.write("d.csv", "t,y,error,rain\n3.5,4.6,0.02,7\n0.5,1.6,0.01,0\n");
    Data timed = table.with("at", "t").with("noise", Map.of("y", Map.of("sd", "error")));
    Result second = Quadrille.load().run(series(calls, timed), stored);
    assertThat(parameter(second, "a").number("best")).isCloseTo(1.1, within(0.01));
    assertThat(second.runs().reused()).isEqualTo(20);
    assertThat(calls).hasValue(20);

    shell.write("d.csv", "t,y,error\n4.5,4.6,0.02\n");
    assertThatThrownBy(() -> Quadrille.load().run(series(calls, timed)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("`t` = 4.5");
  }
}
