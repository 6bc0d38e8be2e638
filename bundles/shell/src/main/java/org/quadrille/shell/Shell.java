package org.quadrille.shell;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.cli.Call;
import org.quadrille.cli.Commands;
import org.quadrille.cli.PluginProblem;
import org.quadrille.cli.Reply;
import org.quadrille.runtime.Fault;
import org.quadrille.runtime.FaultSource;

/** The commands, with what only a framework can add: plug-ins, and their faults. */
@Component(service = Shell.class)
public final class Shell {
  private static final int WRONG_CALL = 2;

  private final Quadrille quadrille;
  private final Commands commands;
  private final AtomicReference<List<PluginProblem>> told = new AtomicReference<>(List.of());

  @Reference private volatile List<FaultSource> faultSources = List.of();

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  private volatile @Nullable PluginFolders folders;

  /** For Declarative Services. */
  @Activate
  public Shell(@Reference Quadrille quadrille) {
    this.quadrille = quadrille;
    commands = new Commands(quadrille, this::problems);
  }

  /** Deploys the folders of {@code --plugins}, and then carries out the command. */
  public Reply execute(List<String> arguments, Call call) {
    CommandLine line = CommandLine.of(arguments);
    return prepare(line, call) ? commands.execute(arguments, call) : new Reply(WRONG_CALL, null);
  }

  /** What may follow these words. */
  public List<String> complete(List<String> words) {
    return commands.complete(words);
  }

  /** The providers that are installed now. */
  public List<InstalledProvider> providers() {
    return quadrille.providers();
  }

  /** Warns of each plug-in that has stopped running, or not started, since the last warning. */
  public void warn(Call call) {
    List<PluginProblem> now = problems();
    List<PluginProblem> before = told.getAndSet(now);
    now.stream()
        .filter(problem -> !before.contains(problem))
        .forEach(
            problem ->
                say(
                    call,
                    "warning: the plug-in "
                        + problem.bundle()
                        + " is not running: "
                        + problem.reason()));
  }

  /** Deploys the folders, or says why not and gives false. */
  boolean prepare(CommandLine line, Call call) {
    try {
      line.plugins().forEach(folder -> watch(folder, call.directory()));
    } catch (InvalidStudyException | InvalidPathException refusal) {
      say(call, "error: " + refusal.getMessage());
      return false;
    }
    // Asking every component for its state takes time, and `list` shows the faults itself.
    if (!line.plugins().isEmpty() && !line.command().equals("list")) {
      warn(call);
    }
    return true;
  }

  private void watch(String name, Path workingDirectory) {
    Path folder = workingDirectory.resolve(name).toAbsolutePath();
    PluginFolders watcher = folders;
    if (watcher == null) {
      throw new InvalidStudyException(
          "`--plugins` has no use in this framework; install the bundles as it does, such as through Karaf's deploy folder");
    } else if (name.isEmpty() || !Files.exists(folder)) {
      throw new InvalidStudyException("--plugins " + name + ": there is no such folder");
    } else if (!Files.isDirectory(folder)) {
      throw new InvalidStudyException(
          "--plugins " + name + ": this is a file; give the folder that holds it");
    } else if (!Files.isReadable(folder)) {
      throw new InvalidStudyException("--plugins " + name + ": the folder may not be read");
    }
    watcher.watch(folder);
  }

  /**
   * A bundle that is being deployed looks idle for a moment. The deployer answers only when it has
   * finished, so what a second look finds too is a real fault.
   */
  private List<PluginProblem> problems() {
    Map<String, PluginProblem> first = faults();
    return first.isEmpty()
        ? List.of()
        : faults().values().stream().filter(again -> first.containsKey(again.bundle())).toList();
  }

  /** One for each bundle. Sources come in rising rank, and the highest knows best. */
  private Map<String, PluginProblem> faults() {
    Map<String, PluginProblem> byBundle = new TreeMap<>();
    for (FaultSource source : faultSources) {
      for (Fault fault : source.faults()) {
        byBundle.put(fault.bundle(), new PluginProblem(fault.bundle(), fault.reason()));
      }
    }
    return byBundle;
  }

  static void say(Call call, String message) {
    PrintStream err = new PrintStream(call.err(), true, call.charset());
    err.println(message.replaceAll("\\p{Cntrl}", " "));
  }
}
