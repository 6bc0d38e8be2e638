package org.quadrille.store;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.engine.store.RunStore;
import org.quadrille.formats.json.Json;

/** The tables of the run store. Lists are JSON arrays, so that plain SQL can read them. */
final class RunTables implements RunStore.Session {
  private static final int FORMAT = 2;

  /** "Quad" in ASCII, which marks the file as ours. */
  private static final int APPLICATION = 0x51756164;

  private static final String ENTRIES =
      "SELECT key, run, inputs, outputs, failure, session FROM runs WHERE ";

  private final Database database;
  private final long session;
  private long model;
  private List<Input> inputs = List.of();

  /** The condition that picks the runs of the selected models. */
  private String selected = "FALSE";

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
      if (database.number("PRAGMA user_version") == 1) {
        addSources(database);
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
        "PRAGMA user_version = 1",
        "COMMIT");
  }

  /** From format 1 to format 2. */
  private static void addSources(Database database) {
    database.script(
        "BEGIN",
        """
        CREATE TABLE sources (
          model INTEGER NOT NULL REFERENCES models, file TEXT NOT NULL, state TEXT NOT NULL,
          UNIQUE (model, file))""",
        "PRAGMA user_version = 2",
        "COMMIT");
  }

  @Override
  public long firstSeed(long proposed) {
    database.update("UPDATE study SET seed = ? WHERE seed IS NULL", proposed);
    return database.number("SELECT seed FROM study");
  }

  @Override
  public List<RunStore.StoredModel> models(String prefix) {
    return database.all(
        row -> new RunStore.StoredModel(row.getString(2), sources(row.getLong(1)), row.getLong(3)),
        "SELECT id, fingerprint, (SELECT count(*) FROM runs WHERE model = id) FROM models WHERE instr(fingerprint, ?) = 1 ORDER BY id",
        prefix);
  }

  @Override
  public void select(List<String> fingerprints, List<Input> inputs, List<String> readings) {
    this.inputs = inputs;
    StringJoiner ids = new StringJoiner(", ", "model IN (", ")");
    for (String fingerprint : fingerprints) {
      database.update(
          "INSERT OR IGNORE INTO models VALUES (NULL, ?, ?, ?)",
          fingerprint,
          json(inputs.stream().map(Input::name).toList()),
          json(readings));
      model = id(fingerprint);
      ids.add(Long.toString(model));
    }
    selected = ids.toString();
  }

  @Override
  public void record(String fingerprint, Map<String, String> sources) {
    long id = id(fingerprint);
    database.updateAll(
        "INSERT OR REPLACE INTO sources VALUES (?, ?, ?)",
        sources.entrySet().stream()
            .map(file -> new Object[] {id, file.getKey(), file.getValue()})
            .toList());
  }

  @Override
  public Optional<RunStore.Entry> find(String key) {
    return database.first(this::entry, ENTRIES + selected + " AND key = ? ORDER BY model", key);
  }

  @Override
  public List<RunStore.Entry> all() {
    Set<String> keys = new HashSet<>();
    return database.all(this::entry, ENTRIES + selected + " ORDER BY run, key, model").stream()
        .filter(
            entry ->
                Arrays.stream(entry.inputs()).noneMatch(Double::isNaN) && keys.add(entry.key()))
        .toList();
  }

  @Override
  public void put(String key, Run run, RunResult result) {
    database.update(
        "INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?, ?)",
        model,
        key,
        session,
        run.number(),
        pointText(run.inputs()),
        json(result.values()),
        result.failure());
  }

  @Override
  public void forgetFailures() {
    database.update("DELETE FROM runs WHERE " + selected + " AND failure <> ''");
  }

  @Override
  public void close() {
    database.close();
  }

  private long id(String fingerprint) {
    return database.number("SELECT id FROM models WHERE fingerprint = ?", fingerprint);
  }

  private Map<String, String> sources(long id) {
    return database
        .all(
            row -> Map.entry(row.getString(1), row.getString(2)),
            "SELECT file, state FROM sources WHERE model = ?",
            id)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private RunStore.Entry entry(ResultSet row) throws SQLException {
    return new RunStore.Entry(
        row.getString(1),
        row.getLong(2),
        point(row.getString(3)),
        new RunResult(parsed(row.getString(4)).numbers("list"), row.getString(5), true),
        row.getLong(6) < session);
  }

  /** A category is stored by its name, since its position is the study's to change. */
  private String pointText(double[] point) {
    return json(
        IntStream.range(0, point.length).mapToObj(i -> inputs.get(i).shown(point[i])).toList());
  }

  /** With NaN for a value that its input cannot take. */
  private double[] point(String text) {
    List<?> values = (List<?>) Objects.requireNonNull(parsed(text).asMap().get("list"));
    double[] point = new double[values.size()];
    for (int i = 0; i < point.length; i++) {
      List<String> categories = inputs.get(i).categories();
      int position = categories.indexOf(String.valueOf(values.get(i)));
      if (values.get(i) instanceof Number number) {
        point[i] = categories.isEmpty() ? number.doubleValue() : Double.NaN;
      } else {
        point[i] = position < 0 ? Double.NaN : position;
      }
    }
    return point;
  }

  private static String json(Object list) {
    String object = Json.write(Data.EMPTY.with("", list));
    return object.substring(object.indexOf('['), object.length() - 1);
  }

  private static Data parsed(String list) {
    return Json.read("{\"list\":" + list + "}");
  }
}
