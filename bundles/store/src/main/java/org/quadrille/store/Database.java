package org.quadrille.store;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** A SQLite file that one study holds alone, with its faults put into words for the user. */
final class Database implements AutoCloseable {
  private static final int LOCK_ATTEMPTS = 8;
  private static final Duration BEAT = Duration.ofMillis(500);
  private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** It prints stack traces when its library does not load; {@link #explained} says it in words. */
  private static final Logger LOADER_LOG = Logger.getLogger("org.sqlite.SQLiteJDBCLoader");

  /** Reads the current row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Path file;
  private final Claim claim;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private long lastSync = System.nanoTime();

  private Database(Path file, Claim claim, Connection connection) {
    this.file = file;
    this.claim = claim;
    this.connection = connection;
  }

  static Database open(Path file) {
    LOADER_LOG.setLevel(Level.OFF);
    Claim claim;
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      claim = Claim.take(file, Claim.Holder.current(), BEAT);
    } catch (IOException e) {
      throw new StudyFailedException(
          "cannot write beside the run store "
              + file
              + ": "
              + e
              + "; once that is fixed, the same command resumes",
          e);
    }
    for (int attempt = 1; ; attempt++) {
      try {
        Database database = new Database(file, claim, connect(url(file.toUri(), claim.hasLocks())));
        claim.evict();
        return database;
      } catch (SQLException e) {
        if (!is(e, SQLiteErrorCode.SQLITE_BUSY) || attempt == LOCK_ATTEMPTS) {
          claim.close();
          throw explained(file, e);
        }
        // A reader such as sqlite3 makes no claim, and may be done in a moment.
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(5_000_000, 50_000_000));
      }
    }
  }

  /** SQLite refuses a host in a URI; a Windows network path goes after an empty one. */
  static String url(URI file, boolean locks) {
    return "jdbc:sqlite:"
        + file.toASCIIString().replaceFirst("^file://(?=[^/])", "file:////")
        + (locks ? "" : "?vfs=" + (File.separatorChar == '/' ? "unix-none" : "win32-none"));
  }

  private static Connection connect(String url) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(0);
    config.setGetGeneratedKeys(false);
    Connection connection = config.createConnection(url);
    try (Statement statement = connection.createStatement()) {
      // The exclusive lock dies with the process. It also lets the write-ahead log do without
      // shared memory, which network file systems lack.
      statement.execute("PRAGMA locking_mode = EXCLUSIVE");
      statement.execute("BEGIN EXCLUSIVE");
      statement.execute("COMMIT");
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** Runs statements that take no values. */
  void script(String... lines) {
    try (Statement statement = connection.createStatement()) {
      for (String line : lines) {
        statement.execute(line);
      }
    } catch (SQLException e) {
      throw explained(file, e);
    }
  }

  /**
   * Commits a change. A commit outlives the process at once. Waiting for the disk, which a power
   * cut calls for, would slow quick runs down, so that is done at most once a second.
   */
  void update(String sql, Object... values) {
    execute(sql, values);
    if (System.nanoTime() - lastSync > SYNC_NANOS) {
      script("PRAGMA wal_checkpoint(PASSIVE)");
      lastSync = System.nanoTime();
    }
  }

  /** Commits a change for each of some rows, all or none. */
  void updateAll(String sql, List<Object[]> rows) {
    script("BEGIN");
    rows.forEach(values -> execute(sql, values));
    script("COMMIT");
  }

  private void execute(String sql, Object... values) {
    if (!claim.holds()) {
      throw new StudyFailedException(
          "the run store "
              + file
              + " was removed, or another process took it over while this one was suspended; the same command resumes");
    }
    try {
      prepared(sql, values).executeUpdate();
    } catch (SQLException e) {
      // The driver closes a statement that has failed.
      statements.remove(sql);
      throw explained(file, e);
    }
  }

  <T> List<T> all(RowReader<T> reader, String sql, Object... values) {
    try (ResultSet rows = prepared(sql, values).executeQuery()) {
      List<T> read = new ArrayList<>();
      while (rows.next()) {
        read.add(reader.read(rows));
      }
      return read;
    } catch (SQLException e) {
      throw explained(file, e);
    }
  }

  <T> Optional<T> first(RowReader<T> reader, String sql, Object... values) {
    return all(reader, sql, values).stream().findFirst();
  }

  long number(String sql, Object... values) {
    return first(row -> row.getLong(1), sql, values).orElseThrow();
  }

  @Override
  public void close() {
    try (claim) {
      // Closing writes to the file, which would damage a store that is another's by now.
      if (claim.holds()) {
        connection.close();
      }
    } catch (SQLException e) {
      throw explained(file, e);
    }
  }

  private PreparedStatement prepared(String sql, Object... values) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private static RuntimeException explained(Path file, SQLException e) {
    if (is(e, SQLiteErrorCode.SQLITE_BUSY)) {
      return Claim.inUse(file, "");
    } else if (is(e, SQLiteErrorCode.SQLITE_NOTADB) || is(e, SQLiteErrorCode.SQLITE_CORRUPT)) {
      return new InvalidStudyException(
          file
              + " is damaged, or is no run store; move it away, or choose another folder with --out");
    } else if (is(e, SQLiteErrorCode.SQLITE_FULL)) {
      return new StudyFailedException(
          "the disk of the run store "
              + file
              + " is full; free some space, and the same command resumes",
          e);
    } else if (String.valueOf(e.getCause()).contains("NativeLibraryNotFound")) {
      return new StudyFailedException(
          "the run store's SQLite library cannot be loaded from the temporary folder, which may be full or mounted noexec; set TMPDIR to another",
          e);
    }
    String cause = e.getCause() == null ? "" : " (" + e.getCause().getMessage() + ")";
    return new StudyFailedException(
        "cannot use the run store "
            + file
            + ": "
            + e.getMessage()
            + cause
            + "; is a disk full or read-only? The same command resumes",
        e);
  }

  private static boolean is(SQLException e, SQLiteErrorCode code) {
    return (e.getErrorCode() & 0xff) == code.code;
  }
}
