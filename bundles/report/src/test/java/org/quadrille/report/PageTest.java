package org.quadrille.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Study;

class PageTest {
  @TempDir private Path folder;

  @Test
  void theWarningsOfACodeShareABoxAndNameTheirTimes() {
    String page =
        page(
            poorFit("v[1554]"),
            new Warning("failed-runs", "1 of 9 runs failed"),
            poorFit("v[1555]"),
            poorFit("v[1600]"));
    assertThat(page.split("class=\"warning\"", -1)).hasSize(3);
    assertThat(page)
        .containsSubsequence(
            "failed-runs",
            "poor-fit",
            "<code>v</code> at 3 places from time 776.5 s to time 799.5 s",
            "<code>v</code> at time 776.5 s",
            "<details>",
            "time 777 s",
            "time 799.5 s",
            "</details>")
        .doesNotContain("v[");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    @/my study/runs.csv has 3 rows at 2 m/s    | runs.csv has 3 rows at 2 m/s
    @/my study/data/a.csv:7 and @/other/b.csv  | data/a.csv:7 and b.csv
    File "@/my study/gone/3-1f/run.py", line 2 | File "gone/3-1f/run.py", line 2
    cannot open file '@/other/gone/x.dat'.     | cannot open file 'x.dat'.
    `../other/lib.py` changed                  | `lib.py` changed
    --out=@/other/s.out                        | --out=s.out
    nothing at `/parts/0/mass`, in kg/m/s      | nothing at `/parts/0/mass`, in kg/m/s
    http://localhost/tmp/x, {study_dir}/tmp/x  | http://localhost/tmp/x, {study_dir}/tmp/x
    1 / 2 / 3 in runs/3-1f/log                 | 1 / 2 / 3 in runs/3-1f/log
    """)
  void aMessageLosesTheFoldersOfThisMachineAndNothingElse(String message, String shown)
      throws IOException {
    Path study = Files.createDirectories(folder.resolve("my study"));
    Files.createDirectories(folder.resolve("other"));
    assertThat(
            LocalPaths.removed(message.replace("@", folder.toString()), study).replace('\\', '/'))
        .isEqualTo(shown);
  }

  @Test
  void neitherAWarningNorItsTracebackHoldsAFolder() {
    Path script = folder.resolve("solver.py");
    assertThat(page(new Warning("failed-runs", script + " failed:\n  File \"" + script + "\"")))
        .containsSubsequence("solver.py failed", "File &quot;solver.py")
        .doesNotContain(folder.toString());
  }

  private static Warning poorFit(String output) {
    return new Warning(
        "poor-fit", "`" + output + "` fits poorly", Warning.Gravity.CAUTION, "", List.of(output));
  }

  private String page(Warning... warnings) {
    Study study =
        Study.builder()
            .directory(folder)
            .input("a", new Distribution.Uniform(0, 1))
            .outputLabel("v", new Label("", "", Optional.of(new Label.Axis("time", "s", 0, 0.5))))
            .build();
    Html html = new Html(study, Set.of("v[1554]", "v[1555]", "v[1600]"));
    Page.warnings(html, study, List.of(warnings));
    return html.toString();
  }
}
