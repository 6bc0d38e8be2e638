package org.quadrille.engine.schedule;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.quadrille.api.method.Layout;
import org.quadrille.api.provider.Workers;

/**
 * A design's runs, or a table's, that can be had a block at a time.
 *
 * @param offset the number in the study of its first run
 * @param width the number of inputs and columns in a run
 * @param concurrent whether several blocks may be asked for at once
 */
public record RunSet(
    long offset, long size, Layout layout, int width, boolean concurrent, Reader reader) {
  /** No runs. */
  public static final RunSet NONE =
      new RunSet(
          0,
          0,
          Layout.deterministic(1),
          1,
          false,
          (first, count) -> {
            throw new NoSuchElementException();
          });

  /** A block that fits a core's cache. */
  private static final int CONCURRENT_VALUES = 1 << 16;

  /** A simulator shares out a block itself, and a long one keeps a cluster busy. */
  private static final int SERIAL_VALUES = 1 << 22;

  /**
   * The whole units that come nearest to a number of runs from below; at least one, at most all.
   */
  public int wholeUnits(long runs) {
    int unit = layout.runsPerUnit();
    return (int) Math.min(size, Math.max(1, runs / unit) * unit);
  }

  /** The group of each run of a block. */
  public int[] groups(RunBlock block) {
    int[] groups = new int[block.size()];
    int unit = layout.runsPerUnit();
    long first = block.first() - offset;
    boolean inTurn =
        layout.kind() == Layout.Kind.REPLICATED || layout.kind() == Layout.Kind.INDEPENDENT;
    int round =
        (int) Math.min(groups.length, inTurn ? (long) unit * layout.groups() : groups.length);
    for (int start = 0; start < round; start += unit) {
      int group = layout.groupOf(first + start);
      for (int i = start; i < Math.min(start + unit, groups.length); i++) {
        groups[i] = group;
      }
    }
    // Where the groups take turns, copying their first round spares two divisions for each unit.
    for (int known = round; known < groups.length; known *= 2) {
      System.arraycopy(groups, 0, groups, known, Math.min(known, groups.length - known));
    }
    return groups;
  }

  /** These of its runs, as a set of their own. */
  public RunSet part(long from, long to) {
    return new RunSet(
        offset + from,
        to - from,
        layout,
        width,
        concurrent,
        (first, count) -> reader.read(from + first, count));
  }

  /**
   * Goes through the runs. Blocks are read and prepared on all threads, while what the wave before
   * them gave is run in order, so the number of threads cannot change a sum.
   */
  public void stream(Workers workers, Function<RunBlock, Runnable> prepare) {
    int values = concurrent ? CONCURRENT_VALUES : SERIAL_VALUES;
    int blockSize = wholeUnits(Integer.highestOneBit(Math.max(64, Math.min(4096, values / width))));
    long perThread = Math.max(1, Math.min(8, (1L << 19) / ((long) blockSize * width)));
    long wave = concurrent ? perThread * workers.threads() : 1;
    List<Runnable> ready = List.of();
    for (long start = 0; start < size; start += wave * blockSize) {
      long waveStart = start;
      int blocks = (int) Math.min(wave, (size - start + blockSize - 1) / blockSize);
      List<Runnable> previous = ready;
      Runnable[] made = new Runnable[blocks];
      workers.checkpoint();
      (concurrent && size > blockSize ? workers : Workers.SERIAL)
          .forEach(
              blocks + 1,
              task -> {
                if (task == 0) {
                  previous.forEach(Runnable::run);
                } else {
                  long first = waveStart + (long) (task - 1) * blockSize;
                  made[task - 1] =
                      prepare.apply(reader.read(first, (int) Math.min(blockSize, size - first)));
                }
              });
      ready = List.of(made);
    }
    ready.forEach(Runnable::run);
  }

  /** Makes or looks up some runs. */
  @FunctionalInterface
  public interface Reader {
    /** The runs from one on, which is counted within the set. */
    RunBlock read(long first, int count);
  }
}
