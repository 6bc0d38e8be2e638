package org.quadrille.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyCancelledException;

/**
 * Keeps a second process out of a store without a file lock, which a cluster's file system may lack
 * or keep to one node.
 *
 * <p>Each process first writes a file of its own beside the store, and then looks for those of
 * others, so that of two at least one sees the other. It keeps counting in its file. A claim is
 * dead if its process is gone from this machine, or if its count stands still; no two clocks are
 * compared.
 */
final class Claim implements AutoCloseable {
  /** How many beats a claim may miss. */
  private static final int PATIENCE = 20;

  private static final int ATTEMPTS = 3;
  private static final Pattern CONTENT = Pattern.compile("(\\d{1,18})\n(.*)\n(.*)\n\\d+\n");

  /**
   * Who claims.
   *
   * @param host for people
   * @param processes the same for two processes only if they see each other's ids
   */
  record Holder(long pid, String host, String processes) {
    static Holder current() {
      String host = Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "");
      try {
        Path kernel = Path.of("/proc/sys/kernel");
        return new Holder(
            ProcessHandle.current().pid(),
            Files.readString(kernel.resolve("hostname")).strip(),
            Files.readString(kernel.resolve("random/boot_id")).strip()
                + Files.readSymbolicLink(Path.of("/proc/self/ns/pid")));
      } catch (IOException notLinux) {
        return new Holder(ProcessHandle.current().pid(), host, "");
      }
    }
  }

  private final Path store;
  private final Path file;
  private final Holder holder;
  private final Duration beat;
  private final List<Path> dead = new ArrayList<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private long count;
  private long lastBeat;
  private boolean lost;

  private Claim(Path store, Holder holder, Duration beat) {
    this.store = store;
    this.holder = holder;
    this.beat = beat;
    this.file =
        store.resolveSibling(prefix() + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  /**
   * Claims a store.
   *
   * @throws InvalidStudyException when a living process has it
   */
  static Claim take(Path store, Holder holder, Duration beat) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Claim claim = new Claim(store, holder, beat);
      boolean won = false;
      try {
        claim.start();
        Optional<String> rival = claim.rival();
        won = rival.isEmpty();
        if (won) {
          return claim;
        } else if (attempt == ATTEMPTS) {
          throw inUse(store, rival.get());
        }
      } finally {
        if (!won) {
          claim.close();
        }
      }
      // Two that start together see each other, and one of them must win.
      pause(Duration.ofMillis(ThreadLocalRandom.current().nextLong(beat.toMillis())));
    }
  }

  static InvalidStudyException inUse(Path store, String who) {
    return new InvalidStudyException(
        "the run store "
            + store
            + " is in use by another process"
            + who
            + "; wait for it to end, or choose another folder with --out");
  }

  /**
   * Whether the file system has locks at all. Lustre without `flock`, and NFS without its lock
   * daemon, have none.
   */
  boolean hasLocks() {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      // Past the content, since on Windows a lock also keeps readers out.
      channel.tryLock(Integer.MAX_VALUE, 1, false);
      return true;
    } catch (IOException unsupported) {
      return false;
    }
  }

  /** Removes the dead claims, which tells a holder that was only suspended that it has lost. */
  void evict() {
    dead.forEach(other -> other.toFile().delete());
  }

  /** Whether the store is still ours. After a pause of this process, that is looked up first. */
  synchronized boolean holds() {
    // The wall clock goes on while a machine sleeps.
    if (Math.abs(System.currentTimeMillis() - lastBeat) > 2 * beat.toMillis()) {
      beat();
    }
    return !lost;
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    file.toFile().delete();
  }

  private void start() throws IOException {
    write(StandardOpenOption.CREATE_NEW);
    Thread thread = new Thread(this::keepBeating, "quadrille-claim");
    thread.setDaemon(true);
    thread.start();
  }

  private void keepBeating() {
    try {
      while (!closed.await(beat.toMillis(), TimeUnit.MILLISECONDS)) {
        beat();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void beat() {
    try {
      write(StandardOpenOption.WRITE);
    } catch (IOException e) {
      // Any other fault of the disk shows at the next commit.
      lost |= e instanceof NoSuchFileException;
    }
  }

  /** In place, which needs no room on the disk. NFS shows it to other nodes once it is closed. */
  private synchronized void write(StandardOpenOption how) throws IOException {
    Files.writeString(
        file,
        holder.pid() + "\n" + holder.host() + "\n" + holder.processes() + "\n" + ++count + "\n",
        how);
    lastBeat = System.currentTimeMillis();
  }

  /** Who else has a living claim, in words. */
  private Optional<String> rival() throws IOException {
    Map<Path, String> watched = new HashMap<>();
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(file.toAbsolutePath().getParent(), prefix() + "*")) {
      for (Path other : others) {
        if (!other.getFileName().equals(file.getFileName())) {
          dead.add(other);
          read(other)
              .filter(content -> !isSurelyDead(other, content))
              .ifPresent(content -> watched.put(other, content));
        }
      }
    }
    for (int look = 0; look < 4 * PATIENCE && !watched.isEmpty(); look++) {
      pause(beat.dividedBy(4));
      for (Path other : List.copyOf(watched.keySet())) {
        Optional<String> now = read(other);
        if (now.isEmpty()) {
          watched.remove(other);
        } else if (!now.get().equals(watched.get(other))) {
          Matcher content = CONTENT.matcher(now.get());
          return Optional.of(
              content.matches()
                  ? " ("
                      + content.group(1)
                      + (content.group(2).isEmpty() ? "" : " on " + content.group(2))
                      + ")"
                  : "");
        }
      }
    }
    return Optional.empty();
  }

  private boolean isSurelyDead(Path other, String text) {
    Matcher content = CONTENT.matcher(text);
    boolean gone =
        content.matches()
            && !holder.processes().isEmpty()
            && content.group(3).equals(holder.processes())
            && ProcessHandle.of(Long.parseLong(content.group(1))).isEmpty();
    // Both times are the file server's; the margin allows for one that takes its clients' times.
    return gone
        || file.toFile().lastModified() - other.toFile().lastModified() > TimeUnit.DAYS.toMillis(1);
  }

  private String prefix() {
    return store.getFileName() + "-claim-";
  }

  private static Optional<String> read(Path claim) throws IOException {
    try {
      return Optional.of(Files.readString(claim, StandardCharsets.ISO_8859_1));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static void pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StudyCancelledException();
    }
  }
}
