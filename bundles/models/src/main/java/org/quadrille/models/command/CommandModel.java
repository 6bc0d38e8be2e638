package org.quadrille.models.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.formats.text.Wording;
import org.quadrille.models.DerivedColumns;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.SimulatorOptions;
import org.quadrille.models.WatchedFiles;
import org.quadrille.models.process.Processes;
import org.quadrille.models.process.Tail;
import org.quadrille.models.reading.Readings;
import org.quadrille.models.reading.Search;

/** An external program as a model. */
final class CommandModel extends DerivedColumns implements ExternalProgram {
  /** With less room than this, a program may have cut its files short without saying so. */
  private static final long LEAST_FREE_BYTES = 16 << 10;

  private static final String STAMP = "run.stamp";

  private static final Pattern OWN_STATUS = Pattern.compile("it ended with status \\d\\d?");

  private final Readings readings;
  private final Optional<DakotaFiles> dakota;
  private final AtomicLong resultsDespiteStatus = new AtomicLong();
  private final Placeholders placeholders;
  private final RunFiles files;
  private final CommandLine commandLine;
  private final WatchedFiles watched;
  private final List<String> unusedInputs;
  private final boolean keepsFolders;
  private final LocalLauncher launcher = new LocalLauncher();

  CommandModel(ModelRequest request, Readings readings) {
    super(request, readings.quantities(), new Fingerprint("command", request));
    Options options = request.options();
    this.readings = readings;
    Fingerprint content = content();
    watched = content.watched();
    placeholders = new Placeholders(request.study(), formulas(), content);
    dakota = DakotaFiles.of(request, readings.quantities(), placeholders);
    dakota.ifPresent(protocol -> protocol.addTo(content));
    files = new RunFiles(options, placeholders, content);
    commandLine = new CommandLine(options, placeholders, content, files.names(), dakota);
    readings.addTo(content);
    content.watchSources(CommandProvider.texts(options, files.sources()), Optional.empty());
    keepsFolders = options.get(CommandProvider.KEEP);
    List<String> inputs = request.study().inputs().stream().map(Input::name).toList();
    unusedInputs =
        dakota.isPresent()
            ? List.of()
            : placeholders.unusedInputs().stream()
                .filter(name -> !formulasUse(inputs.indexOf(name)))
                .toList();
  }

  @Override
  public List<String> edited() {
    return content().edited(true);
  }

  @Override
  public String variant(Run run) {
    return placeholders.variant(run) + dakota.map(protocol -> protocol.variant(run)).orElse("");
  }

  @Override
  public RunResult run(Run run) throws InterruptedException {
    writeFolder(run);
    ProcessBuilder builder =
        new ProcessBuilder(commandLine.arguments(run)).directory(run.folder().toFile());
    builder.environment().putAll(commandLine.environment(run));
    builder.environment().put("PWD", run.folder().toString());
    if (files.names().contains(STDIN)) {
      builder.redirectInput(run.folder().resolve(STDIN).toFile());
    }
    Search search = readings.search();
    LocalLauncher.Exit exit;
    try {
      exit = launcher.launch(builder, policy().timeout(), search);
    } catch (IOException e) {
      return RunResult.failed("it could not be run: " + e.getMessage()).unrepeatable();
    }
    int status = exit.status().orElse(-1);
    String failure =
        exit.status().isEmpty()
            ? SimulatorOptions.timedOut(policy().timeout().orElseThrow())
            : Processes.failure(status);
    RunResult result = conclude(run, failure, search, exit.stdout(), exit.stderr());
    return Processes.wasKilled(status) ? result.unrepeatable() : result;
  }

  @Override
  public List<String> prepare(Run run) {
    writeFolder(run);
    try {
      Files.writeString(run.folder().resolve(STAMP), watched.stamp());
    } catch (IOException e) {
      throw Processes.cannot("write", run, e);
    }
    List<String> command = new ArrayList<>();
    commandLine.environment(run).forEach((name, value) -> command.add(name + "=" + value));
    if (!command.isEmpty()) {
      command.add(0, "env");
    }
    command.addAll(commandLine.arguments(run));
    return command;
  }

  @Override
  public RunResult collect(Run run, String failure) {
    Search search = readings.search();
    try (Tail stdout = Tail.of(run.folder().resolve(STDOUT))) {
      search.readStdout(stdout);
      Tail stderr = Tail.of(run.folder().resolve(STDERR)).drained();
      Path stamp = run.folder().resolve(STAMP);
      // A program may tidy its folder.
      String sentUnder = Files.exists(stamp) ? Files.readString(stamp) : watched.stamp();
      RunResult result = conclude(run, failure, search, stdout, stderr);
      return watched.isCurrent(sentUnder) ? result : result.unrepeatable();
    } catch (IOException e) {
      throw Processes.cannot("read", run, e);
    }
  }

  @Override
  public void release(Run run, RunResult result) {
    if (result.succeeded() && !keepsFolders) {
      Processes.discardFolder(run.folder());
    }
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(watched.warnings());
    if (!unusedInputs.isEmpty()) {
      warnings.add(
          new Warning(
              "unused-inputs",
              "The program never gets "
                  + Wording.list(unusedInputs)
                  + ". To pass an input, write {"
                  + unusedInputs.get(0)
                  + "} in `command` or in a template."));
    }
    if (!placeholders.unfilled().isEmpty()) {
      warnings.add(
          new Warning(
              "unfilled-placeholder",
              "The program gets "
                  + String.join("; ", placeholders.unfilled())
                  + " as it stands. A placeholder holds just the name of an input, or of a formula of the inputs, with no blanks; put arithmetic in [model.formulas]."));
    }
    if (resultsDespiteStatus.get() > 0) {
      warnings.add(
          new Warning(
              "driver-status",
              "In "
                  + Wording.count(resultsDespiteStatus.get(), "run")
                  + " the driver ended with a status other than 0 and yet wrote its results, which count, as they do in Dakota. To fail a run, write FAIL in the results file."));
    }
    return warnings;
  }

  @Override
  public void close() {
    launcher.close();
  }

  private RunResult conclude(Run run, String failure, Search search, Tail stdout, Tail stderr) {
    long free = run.folder().toFile().getUsableSpace();
    if (free < LEAST_FREE_BYTES && run.folder().toFile().getTotalSpace() > 0) {
      throw new StudyFailedException(
          "the disk of "
              + run.folder()
              + " is full; free some space, and the same command resumes");
    }
    RunResult result = read(run, failure, search);
    // A trial run has the number 1, and its folder is there to be looked at.
    if (keepsFolders || !result.succeeded() || run.number() == 1) {
      leaveRecord(run, stdout, stderr);
    }
    if (!result.succeeded()) {
      String errors = stderr.lastLines();
      String output = stdout.lastLines();
      String shown =
          !errors.isEmpty()
              ? "\n  Its stderr ends:" + errors
              : output.isEmpty() ? "" : "\n  Its stdout ends:" + output;
      String hint = commandLine.hint().isEmpty() ? "" : "\n  " + commandLine.hint();
      result = new RunResult(result.values(), result.failure() + shown + hint, true);
    }
    return watched.vouchFor(result);
  }

  private RunResult read(Run run, String failure, Search search) {
    if (dakota.isEmpty()) {
      return failure.isEmpty()
          ? search.finish(name -> run.folder().resolve(placeholders.fileName(name, run)))
          : RunResult.failed(failure);
    }
    RunResult result = dakota.get().read(run);
    if (failure.isEmpty()) {
      return result;
    } else if (result.succeeded() && OWN_STATUS.matcher(failure).matches()) {
      // Dakota goes by the results file alone, so a driver's last command may fail unnoticed.
      resultsDespiteStatus.incrementAndGet();
      return result;
    }
    return RunResult.failed(failure);
  }

  /** Leaves the command and the end of its output in a folder that stays. */
  private void leaveRecord(Run run, Tail stdout, Tail stderr) {
    try {
      Files.createDirectories(run.folder());
      Files.write(run.folder().resolve("run.arguments"), commandLine.arguments(run));
      Files.write(run.folder().resolve(STDOUT), stdout.bytes());
      Files.write(run.folder().resolve(STDERR), stderr.bytes());
    } catch (IOException e) {
      throw Processes.cannot("write", run, e);
    }
  }

  private void writeFolder(Run run) {
    try {
      files.write(run);
      if (dakota.isPresent()) {
        dakota.get().write(run);
      }
    } catch (IOException | UncheckedIOException e) {
      throw Processes.cannot("write", run, e);
    }
  }
}
