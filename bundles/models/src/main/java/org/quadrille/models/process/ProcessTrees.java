package org.quadrille.models.process;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Starts programs so that all their descendants can be ended. Where {@code setsid} exists, each
 * gets a session of its own, which also holds the orphans; and one shell per study watches over
 * them, and ends them even if this process is killed outright.
 */
public final class ProcessTrees implements AutoCloseable {
  private static final long GRACE_MILLIS = 1000;

  /**
   * Reads "+ group" and "- group". It kills a group that is given up, and all at the end of input;
   * then also the groups that these have started within their sessions, as mpirun and timeout do.
   */
  private static final String WATCHDOG =
      """
      groups=' '
      while read -r sign group; do
        if [ "$sign" = + ]; then groups="$groups$group "
        else kill -s KILL -- "-$group"; groups="${groups%% $group *} ${groups#* $group }"
        fi
      done
      for group in $groups; do kill -s KILL -- "-$group"; done
      [ "$groups" = ' ' ] || for stat in /proc/[0-9]*/stat; do
        read -r line <"$stat" || continue
        set -- ${line##*) }
        case $groups in *" $4 "*) kill -s KILL -- "-$3" ;; esac
      done
      """;

  private final Optional<Path> setsid = Processes.onPath("setsid", System.getenv("PATH"));
  private @Nullable Process watchdog;

  public Process start(ProcessBuilder builder) throws IOException {
    if (setsid.isEmpty()) {
      return builder.start();
    }
    Process watcher = watchdog();
    List<String> command = new ArrayList<>(builder.command());
    command.add(0, setsid.get().toString());
    Process process = builder.command(command).start();
    tell(watcher, "+ " + process.pid());
    return process;
  }

  /** Ends whatever is left of a program: politely at first, if the program itself still runs. */
  public void end(Process process) {
    if (process.isAlive()) {
      Set<ProcessHandle> tree = members(process);
      tree.forEach(ProcessHandle::destroy);
      awaitEnd(tree);
      tree.addAll(members(process));
      tree.forEach(ProcessHandle::destroyForcibly);
      awaitEnd(tree);
    }
    synchronized (this) {
      if (watchdog != null) {
        tell(watchdog, "- " + process.pid());
      }
    }
  }

  /** Whether a program that has ended may have left others in its session. */
  public boolean hasSurvivors(Process process) {
    return setsid.isEmpty() || members(process).stream().anyMatch(ProcessHandle::isAlive);
  }

  @Override
  public synchronized void close() {
    if (watchdog != null) {
      try {
        watchdog.getOutputStream().close();
      } catch (IOException e) {
        watchdog.destroy();
      }
      awaitEnd(Set.of(watchdog.toHandle()));
      watchdog = null;
    }
  }

  private synchronized Process watchdog() throws IOException {
    if (watchdog == null) {
      watchdog =
          new ProcessBuilder(
                  setsid.orElseThrow().toString(), "/bin/sh", "-c", WATCHDOG, "quadrille-watchdog")
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
    }
    return watchdog;
  }

  private static void tell(Process watchdog, String line) {
    try {
      watchdog.getOutputStream().write((line + "\n").getBytes(StandardCharsets.US_ASCII));
      watchdog.getOutputStream().flush();
    } catch (IOException e) {
      // Someone has ended it. Timeouts and cancellation work without it.
      watchdog.destroy();
    }
  }

  private static Set<ProcessHandle> members(Process process) {
    Set<ProcessHandle> members = new LinkedHashSet<>(List.of(process.toHandle()));
    process.descendants().forEach(members::add);
    String session = Long.toString(process.pid());
    ProcessHandle.allProcesses()
        .filter(other -> status(other, 3).equals(session))
        .forEach(members::add);
    return members;
  }

  /** Waits a moment at most, even on a thread that is being interrupted. */
  private static void awaitEnd(Set<ProcessHandle> processes) {
    boolean interrupted = false;
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
    while (System.nanoTime() < deadline
        && processes.stream().anyMatch(each -> each.isAlive() && !status(each, 0).equals("Z"))) {
      try {
        Thread.sleep(2);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** A field of Linux's /proc/PID/stat after the name: 0 is the state, 3 the session. */
  private static String status(ProcessHandle process, int field) {
    try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/stat")) {
      String line = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
      String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", -1);
      return field < fields.length ? fields[field] : "";
    } catch (IOException e) {
      return "";
    }
  }
}
