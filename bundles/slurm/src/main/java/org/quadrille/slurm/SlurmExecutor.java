package org.quadrille.slurm;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;

/** The {@code slurm} executor. */
@Component(service = Executor.class)
@ProviderId("slurm")
@ServiceProvider(value = Executor.class, resolution = Resolution.OPTIONAL)
public final class SlurmExecutor implements Executor {
  @Override
  public Descriptor descriptor() {
    return new Descriptor(
        "slurm", "Sends runs to a Slurm cluster as job arrays", "", SlurmOptions.ALL);
  }

  @Override
  public Session open(Simulator simulator, Options options, RunSettings settings) {
    if (!(simulator instanceof ExternalProgram program)) {
      throw options.invalid(
          "`slurm` starts programs, so it needs a model of type `command`, `python` or `fmu`");
    }
    Path out =
        settings
            .directory()
            .orElseThrow(
                () -> options.invalid("`slurm` needs an out folder that the nodes can see"))
            .toAbsolutePath()
            .normalize();
    return new SlurmSession(program, out, options, new SlurmCommands(options, out), Pace.REAL);
  }

  @Override
  public int cancel(Options options, Path directory) {
    Scheduler scheduler = new SlurmCommands(options, directory.toAbsolutePath().normalize());
    try {
      long active = scheduler.tasks().values().stream().filter(Scheduler.State::isActive).count();
      scheduler.cancel();
      return (int) active;
    } catch (IOException e) {
      throw new StudyFailedException("the jobs could not be cancelled: " + e.getMessage(), e);
    }
  }
}
