package org.quadrille.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.provider.Options;

/** One study's use of a cluster. */
final class SlurmSession implements Executor.Session {
  private final ExternalProgram program;
  private final Path arrays;
  private final Options options;
  private final Scheduler scheduler;
  private final Pace pace;
  private int largestArray;

  SlurmSession(ExternalProgram program, Path out, Options options, Scheduler scheduler, Pace pace) {
    this.program = program;
    this.arrays = out.resolve("slurm");
    this.options = options;
    this.scheduler = scheduler;
    this.pace = pace;
  }

  @Override
  public void run(List<Run> runs, Executor.Listener listener) {
    if (largestArray == 0) {
      largestArray =
          Math.min(
              clusterLimit(listener),
              options.find(SlurmOptions.ARRAY_SIZE).orElse(Integer.MAX_VALUE));
    }
    Submitter submitter = new Submitter(program, arrays, options, scheduler, largestArray);
    Campaign campaign = new Campaign(program, options, scheduler, submitter, pace, listener);
    try {
      campaign.run(runs);
    } catch (IOException e) {
      throw new StudyFailedException(
          e.getMessage()
              + "\n  Jobs that were sent go on: the same command attaches to them again, and `quadrille cancel` ends them.",
          e);
    } catch (RuntimeException stop) {
      if (!(stop instanceof StudyCancelledException)
          || options.get(SlurmOptions.ON_INTERRUPT) == SlurmOptions.OnInterrupt.CANCEL) {
        abandon(campaign, stop);
      }
      throw stop;
    }
  }

  private static void abandon(Campaign campaign, RuntimeException stop) {
    try {
      campaign.abandon();
    } catch (IOException e) {
      throw new StudyFailedException(
          stop.getMessage()
              + "\n  Its jobs could not be cancelled ("
              + e.getMessage()
              + "); try `quadrille cancel`.",
          e);
    }
  }

  private int clusterLimit(Executor.Listener listener) {
    try {
      int limit = scheduler.largestArray();
      if (limit < 1) {
        throw options.invalid("this cluster allows no job arrays: its MaxArraySize is 0");
      }
      return limit;
    } catch (IOException e) {
      listener.waiting("asking Slurm");
      throw options.invalid("Slurm does not answer on this machine: " + e.getMessage());
    }
  }
}
