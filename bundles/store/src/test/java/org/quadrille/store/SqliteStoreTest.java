package org.quadrille.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.engine.store.RunStore;
import org.sqlite.SQLiteConfig;

class SqliteStoreTest {
  private static final Run RUN = new Run(1, 1, new double[] {0.1}, Path.of(""));

  private final RunStore store = new SqliteStore();
  @TempDir Path folder;

  @Test
  void keepsRunsExactlyAndEachModelApart() {
    Path odd = folder.resolve("a b?c#d%41'");
    double[] values = {0.1 + 0.2, -0.0, Double.MIN_VALUE, -Double.MAX_VALUE};
    assertThat(store.exists(odd)).isFalse();
    try (RunStore.Session session = store.open(odd)) {
      assertThat(session.firstSeed(5)).isEqualTo(5);
      session.select(List.of("old"), inputs("x\"'); DROP TABLE runs;--"), List.of("y"));
      session.put("k", RUN, RunResult.of(values));
      session.put("f", RUN, RunResult.of(Double.NaN, 2));
      assertThat(session.find("k").orElseThrow().earlier()).isFalse();
      session.select(List.of("new"), inputs("x"), List.of("y"));
      assertThat(session.find("k")).isEmpty();
      session.forgetFailures();
    }
    assertThat(store.exists(odd)).isTrue();
    try (RunStore.Session session = store.open(odd)) {
      assertThat(session.firstSeed(6)).isEqualTo(5);
      session.select(List.of("old"), inputs("x"), List.of("y"));
      assertThat(session.find("f").orElseThrow().result().values()).containsExactly(Double.NaN, 2);
      session.forgetFailures();
      assertThat(session.find("f")).isEmpty();
      RunStore.Entry entry = session.find("k").orElseThrow();
      assertThat(entry.earlier()).isTrue();
      assertThat(Arrays.equals(entry.result().values(), values)).isTrue();
    }
  }

  @Test
  void listsAModelsRunsByNumberWhicheverEndedFirst() {
    try (RunStore.Session session = store.open(folder)) {
      session.select(List.of("other"), inputs("x"), List.of("y"));
      session.put("o", RUN, RunResult.of(9));
      session.select(List.of("model"), inputs("x"), List.of("y"));
      session.put("a", new Run(2, 1, new double[] {0.7}, folder), RunResult.failed("diverged"));
      session.put("b", RUN, RunResult.of(3));
      List<RunStore.Entry> all = session.all();
      assertThat(all).extracting(entry -> entry.inputs()[0]).containsExactly(0.1, 0.7);
      assertThat(all).extracting(entry -> entry.result().failure()).containsExactly("", "diverged");
      assertThat(all.get(0).result().values()).containsExactly(3);
    }
  }

  @Test
  void findsTheRunsOfSeveralRevisionsAndKeepsTheirSources() {
    try (RunStore.Session session = store.open(folder)) {
      session.select(List.of("m"), inputs("x"), List.of("y"));
      session.put("k", RUN, RunResult.of(1));
      session.record("m", Map.of("physics.py", "1", "calls", "2"));
      session.record("m", Map.of("calls", "3"));
      session.select(List.of("other", "m", "m-2"), inputs("x"), List.of("y"));
      session.put("l", RUN, RunResult.of(2));
      assertThat(session.all()).extracting(RunStore.Entry::key).containsExactly("k", "l");
      assertThat(session.models("m"))
          .containsExactly(
              new RunStore.StoredModel("m", Map.of("physics.py", "1", "calls", "3"), 1),
              new RunStore.StoredModel("m-2", Map.of(), 1));
    }
  }

  /** To Linux, the path of a Windows share is one that starts with two slashes. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void opensANetworkPathAndAFileSystemWithoutLocks() throws SQLException {
    URI share = URI.create("file:/" + folder.toUri().getRawPath() + "a%20b.sqlite");
    assertThat(share.getAuthority()).isNotNull();
    for (boolean locks : List.of(true, false)) {
      try (Connection connection =
          new SQLiteConfig().createConnection(Database.url(share, locks))) {
        connection.createStatement().execute("CREATE TABLE IF NOT EXISTS t (x)");
      }
    }
    assertThat(folder.resolve("a b.sqlite")).isNotEmptyFile();
  }

  @Test
  void keepsACategoryByItsName() {
    try (RunStore.Session session = store.open(folder)) {
      session.select(List.of("m"), named("a,\"b", "c"), List.of("y"));
      session.put("first", new Run(1, 1, new double[] {0}, folder), RunResult.of(1));
      session.put("second", new Run(2, 1, new double[] {1}, folder), RunResult.of(2));
      session.select(List.of("m"), named("d", "e", "a,\"b"), List.of("y"));
      assertThat(session.all()).extracting(entry -> entry.inputs()[0]).containsExactly(2.0);
    }
  }

  private static List<Input> inputs(String name) {
    return List.of(new Input(name, new Distribution.Uniform(0, 1)));
  }

  private static List<Input> named(String... names) {
    return List.of(
        new Input(
            "x", Distribution.categories(List.of(names), Collections.nCopies(names.length, 1.0))));
  }

  @Test
  void refusesASecondUserAndGoesOn() {
    store.open(folder).close();
    try (RunStore.Session first = store.open(folder)) {
      assertThatThrownBy(() -> store.open(folder))
          .hasMessageContaining("in use by another process");
      assertThat(first.firstSeed(1)).isEqualTo(1);
    }
  }

  @Test
  void leavesForeignAndNewerFilesAlone() throws IOException {
    Path file = folder.resolve("runs.sqlite");
    store.open(folder).close();
    try (Database database = Database.open(file)) {
      database.script("PRAGMA user_version = 99");
    }
    assertThatThrownBy(() -> store.open(folder)).hasMessageContaining("format 99");
    Files.writeString(file, "my notes ".repeat(100));
    assertThatThrownBy(() -> store.open(folder))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("no run store");
    assertThat(file).hasContent("my notes ".repeat(100));
  }

  @Test
  void aFullDiskIsAFailureAndLosesNothing() {
    Path file = folder.resolve("runs.sqlite");
    try (Database database = Database.open(file)) {
      database.script(
          "PRAGMA journal_mode = WAL", "CREATE TABLE t (x)", "PRAGMA max_page_count = 4");
      database.update("INSERT INTO t VALUES (?)", "small");
      assertThatThrownBy(() -> database.update("INSERT INTO t VALUES (?)", "x".repeat(100_000)))
          .isInstanceOf(StudyFailedException.class)
          .hasMessageContaining("is full");
    }
    try (Database database = Database.open(file)) {
      assertThat(database.number("SELECT count(*) FROM t")).isEqualTo(1);
    }
  }
}
