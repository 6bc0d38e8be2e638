package org.quadrille.store;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.engine.store.RunStore;

/** The tables of the run store. Lists are JSON arrays, so that plain SQL can read them. */
final class RunTables implements RunStore.Session {
  private static final int FORMAT = 1;

  /** "Quad" in ASCII, which marks the file as ours. */
  private static final int APPLICATION = 0x51756164;

  private static final String ENTRIES =
      "SELECT key, run, inputs, outputs, failure, session FROM runs WHERE model = ?";

  private final Database database;
  private final long session;
  private long model;

  private RunTables(Database database, long session) {
    this.database = database;
    this.session = session;
  }

  static RunTables open(Path file) {
    Database database = Database.open(file);
    try {
      boolean empty = database.number("SELECT count(*) FROM sqlite_schema") == 0;
      if (!empty) {
        checkFormat(database, file);
      }
      database.script("PRAGMA journal_mode = WAL", "PRAGMA synchronous = NORMAL");
      if (empty) {
        create(database);
      }
      database.update("UPDATE study SET sessions = sessions + 1");
      return new RunTables(database, database.number("SELECT sessions FROM study"));
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  private static void checkFormat(Database database, Path file) {
    if (database.number("PRAGMA application_id") != APPLICATION) {
      throw new InvalidStudyException(
          file + " is no run store; move it away, or choose another folder with --out");
    }
    long format = database.number("PRAGMA user_version");
    if (format > FORMAT) {
      throw new InvalidStudyException(
          "the run store "
              + file
              + " has format "
              + format
              + ", and this Quadrille reads up to "
              + FORMAT
              + "; use a newer Quadrille");
    }
  }

  private static void create(Database database) {
    database.script(
        "BEGIN",
        "CREATE TABLE study (seed INTEGER, sessions INTEGER NOT NULL)",
        "INSERT INTO study VALUES (NULL, 0)",
        """
        CREATE TABLE models (
          id INTEGER PRIMARY KEY, fingerprint TEXT NOT NULL UNIQUE,
          inputs TEXT NOT NULL, outputs TEXT NOT NULL)""",
        """
        CREATE TABLE runs (
          model INTEGER NOT NULL REFERENCES models, key TEXT NOT NULL,
          session INTEGER NOT NULL, run INTEGER NOT NULL,
          inputs TEXT NOT NULL, outputs TEXT NOT NULL, failure TEXT NOT NULL,
          UNIQUE (model, key))""",
        "PRAGMA application_id = " + APPLICATION,
        "PRAGMA user_version = " + FORMAT,
        "COMMIT");
  }

  @Override
  public long firstSeed(long proposed) {
    database.update("UPDATE study SET seed = ? WHERE seed IS NULL", proposed);
    return database.number("SELECT seed FROM study");
  }

  @Override
  public void select(String fingerprint, List<String> inputs, List<String> readings) {
    database.update(
        "INSERT OR IGNORE INTO models VALUES (NULL, ?, ?, ?)",
        fingerprint,
        names(inputs),
        names(readings));
    model = database.number("SELECT id FROM models WHERE fingerprint = ?", fingerprint);
  }

  @Override
  public Optional<RunStore.Entry> find(String key) {
    return database.first(this::entry, ENTRIES + " AND key = ?", model, key);
  }

  @Override
  public List<RunStore.Entry> all() {
    return database.all(this::entry, ENTRIES + " ORDER BY run, key", model);
  }

  @Override
  public void put(String key, Run run, RunResult result) {
    database.update(
        "INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?, ?)",
        model,
        key,
        session,
        run.number(),
        text(run.inputs()),
        text(result.values()),
        result.failure());
  }

  @Override
  public void forgetFailures() {
    database.update("DELETE FROM runs WHERE model = ? AND failure <> ''", model);
  }

  @Override
  public void close() {
    database.close();
  }

  private RunStore.Entry entry(ResultSet row) throws SQLException {
    return new RunStore.Entry(
        row.getString(1),
        row.getLong(2),
        numbers(row.getString(3)),
        new RunResult(numbers(row.getString(4)), row.getString(5), true),
        row.getLong(6) < session);
  }

  private String names(List<String> names) {
    return names.stream()
        .map(
            name ->
                database.first(row -> row.getString(1), "SELECT json_quote(?)", name).orElseThrow())
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static String text(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Double.isFinite(value) ? Double.toString(value) : "null")
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.substring(1, text.length() - 1).split(",", -1))
        .filter(item -> !item.isEmpty())
        .mapToDouble(item -> item.equals("null") ? Double.NaN : Double.parseDouble(item))
        .toArray();
  }
}
