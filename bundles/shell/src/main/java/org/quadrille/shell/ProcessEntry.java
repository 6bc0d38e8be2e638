package org.quadrille.shell;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.quadrille.cli.Call;

/**
 * What the launcher calls: the process's arguments and its interruption in, its exit status out.
 * The launcher stands outside the framework, so the types are the JDK's.
 */
@Component(property = "quadrille.entry=process")
public final class ProcessEntry implements ToIntBiFunction<List<String>, CompletableFuture<?>> {
  private final Shell shell;

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  private volatile @Nullable Console console;

  /** For Declarative Services. */
  @Activate
  public ProcessEntry(@Reference Shell shell) {
    this.shell = shell;
  }

  @Override
  public int applyAsInt(List<String> arguments, CompletableFuture<?> interrupted) {
    // Not System.out, which hides a closed pipe and a full disk.
    Call call =
        Call.of(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err))
            .withTerminal(terminalCharset(), Boolean.getBoolean("quadrille.stderr.terminal"))
            .withWidth(Integer.getInteger("quadrille.columns", 0))
            .withCancellation(interrupted::isDone);
    CommandLine line = CommandLine.of(arguments);
    if (!line.opensTheConsole()) {
      return shell.execute(arguments, call).status();
    }
    Console installed = console;
    if (installed == null) {
      Shell.say(call, "error: the console's bundles are missing from this installation");
      return 3;
    }
    return shell.prepare(line, call) ? installed.run(line, call, interrupted) : 2;
  }

  /** What the JDK chose for its own stdout. Java 17 has the property under another name. */
  private static Charset terminalCharset() {
    String before19 =
        System.getProperty("sun.stdout.encoding", System.getProperty("native.encoding"));
    return Charset.forName(System.getProperty("stdout.encoding", before19));
  }
}
