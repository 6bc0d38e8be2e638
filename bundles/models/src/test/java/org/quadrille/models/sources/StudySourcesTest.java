package org.quadrille.models.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.model.Sources;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.models.Requests;
import org.quadrille.models.command.CommandProvider;

class StudySourcesTest {
  @TempDir Path parent;

  private Path write(String name, String text) throws IOException {
    Path file = parent.resolve("my study").resolve(name).normalize();
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Sources sources(String script, Object... keysAndValues) {
    Map<String, Object> options =
        new HashMap<>(Map.of("outputs", List.of("y"), "command", List.of("sh", "-c", script)));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      options.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    try (Simulator model =
        (Simulator) Requests.open(new CommandProvider(), parent.resolve("my study"), options)) {
      return model.sources().orElseThrow();
    }
  }

  @Test
  void followsNamesThroughShellsDecksModulesAndData() throws IOException {
    write(
        "deck",
        "*SCRIPT {study_dir}/post step.sh\n"
            + "1 2 3\n".repeat(100_000)
            + "*INCLUDE, INPUT={study_dir}/mesh.inp\n");
    write("post step.sh", "cat $here/limits > seen.txt\n# see unrelated.csv\n");
    write(
        "my solver.py",
        "'''See notes.txt and study.toml.'''\nsys.path.append('../common')\nimport units\nfrom phys.heat import k\nopen(join(here, 'calls.txt'), 'a')\nframe.to_csv('unrelated.csv')\n");
    write("phys/heat.py", "k = load(here / 'tables' / 'k.csv')");
    write("study.toml", "[inputs]\na = { dist = 'normal' }\n[model]\noutputs = []");
    for (String name :
        List.of(
            "../common/units.py",
            "../common/other.py",
            "phys/tables/k.csv",
            "mesh.inp",
            "limits",
            "plot.py",
            "seen.txt",
            "calls.txt",
            "notes.txt",
            "unrelated.csv",
            "venv/pyvenv.cfg",
            "venv/tool.py",
            ".git/hook.sh",
            "old.out/check/copy.py",
            "results/runs/3-0123456789ab/copy.py")) {
      write(name, "1");
    }
    write("bin/tool", "#!/bin/sh");
    assertThat(
            sources("cd {study_dir} && python3 'my solver.py'", "templates", List.of("deck"))
                .record())
        .containsOnlyKeys(
            ".",
            "my solver.py",
            "phys/heat.py",
            "phys/tables/k.csv",
            "../common/units.py",
            "post step.sh",
            "limits",
            "mesh.inp",
            "plot.py",
            "bin/tool");
  }

  @Test
  void staysOutOfEnvironmentsAndOfWhatLiesFurtherUp() throws IOException {
    write("../a/b/c/tool.py", "join(here, '..'); read('k.csv'); run('other.py')");
    for (String name :
        List.of("a/b/k.csv", "a/other.py", "env/conda-meta/history", "env/bin/x.py")) {
      write("../" + name, "1");
    }
    write("solve.sh", "python ../a/b/c/tool.py ../env/bin/x.py");
    assertThat(sources("sh solve.sh").record())
        .containsOnlyKeys(".", "solve.sh", "../a/b/c/tool.py", "../a/b/k.csv");
  }

  @Test
  void comparesContentAndLeavesOutWhatIsIgnored() throws IOException {
    for (String name :
        List.of("same.py", "edited.py", "gone.py", "plots/a.py", "test_b.py", "k.csv")) {
      write(name, "1");
    }
    Map<String, String> before = sources("solve k.csv new.csv").record();
    for (String name : List.of("edited.py", "plots/a.py", "test_b.py", "added.py", "new.csv")) {
      write(name, "2");
    }
    Files.setLastModifiedTime(write("same.py", "1"), FileTime.fromMillis(0));
    Files.delete(write("gone.py", ""));
    Files.delete(write("k.csv", ""));
    Sources after = sources("solve k.csv new.csv", "ignore", List.of("plots/", "test_*.py"));
    assertThat(after.changedSince(before))
        .containsExactly("edited.py", "gone.py", "k.csv", "new.csv");
  }

  @Test
  void tellsWhatTheRunsWriteFromWhatIsEditedMeanwhile() throws Exception {
    for (String name : List.of("tally.txt", "last.txt", "k.txt", "physics.py")) {
      write(name, "1");
    }
    Sources sources = sources("solve tally.txt last.txt k.txt made.txt");
    Map<String, String> before = sources.record();
    write("tally.txt", "12");
    write("last.txt", "22");
    write("made.txt", "1");
    write("physics.py", "1 + 1");
    assertThat(sources.refresh()).isTrue();
    write("last.txt", "333");
    write("k.txt", "12");
    assertThat(sources.refresh()).isTrue();
    Map<String, String> after = sources.record();
    assertThat(after.keySet())
        .filteredOn(name -> after.get(name).equals(Sources.WRITTEN))
        .containsExactly("last.txt", "made.txt", "tally.txt");
    assertThat(sources.changedSince(before)).contains("k.txt", "physics.py");
    assertThat(sources("solve k.txt").changedSince(after)).contains("k.txt", "physics.py");
  }

  @Test
  void aFileThatOnlyAnotherModelNamesDoesNotCount() throws IOException {
    write("fine.py", "'''Unlike the coarse model.'''\nimport shared");
    write("coarse.py", "import shared, lumped");
    write("shared.py", "1");
    write("lumped.py", "1");
    Map<String, String> alone = sources("python3 {study_dir}/fine.py").record();
    write("lumped.py", "2");
    Selection coarse =
        Selection.of("command").with("command", List.of("python3", "{study_dir}/coarse.py"));
    Study study =
        Requests.study(parent.resolve("my study"))
            .approximation(Approximation.of("coarse", 0.1, coarse))
            .build();
    try (Simulator fine =
        (Simulator)
            Requests.open(
                new CommandProvider(),
                study,
                Map.of("outputs", List.of("y"), "command", List.of("sh", "{study_dir}/fine.py")))) {
      assertThat(fine.sources().orElseThrow().record()).containsOnlyKeys(".", "shared.py");
      assertThat(fine.sources().orElseThrow().changedSince(alone)).isEmpty();
    }
  }

  @Test
  @Timeout(30)
  @DisabledOnOs(OS.WINDOWS)
  void aHugeMeshIsNotReadAndYetWatched() throws IOException {
    Path mesh = write("wing.msh", "");
    try (RandomAccessFile sparse = new RandomAccessFile(mesh.toFile(), "rw")) {
      sparse.setLength(1L << 39);
    }
    Map<String, String> before = sources("solve wing.msh").record();
    assertThat(sources("solve wing.msh").changedSince(before)).isEmpty();
    Files.setLastModifiedTime(mesh, FileTime.fromMillis(0));
    assertThat(sources("solve wing.msh").changedSince(before)).containsExactly("wing.msh");
  }

  @Property(tries = 200, seed = "1")
  void aQuotedNameIsFoundWhateverStandsBeforeIt(@ForAll String before) {
    assertThat(Mentions.inFile(before + "\nread(\"k 1.csv\")").paths()).contains("k 1.csv");
  }
}
