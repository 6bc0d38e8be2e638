package org.quadrille.engine.evaluate;

import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;

/** The runs of a design that grows, so that no expensive run is made twice. */
final class RunMemory {
  private final ModelRuns model;
  private final ProgressMeter progress;
  private final NavigableMap<Long, double[][]> remembered = new ConcurrentSkipListMap<>();

  RunMemory(ModelRuns model, ProgressMeter progress) {
    this.model = model;
    this.progress = progress;
  }

  /** Earlier stages made the runs up to some number, so what a block lacks is at its end. */
  double[][] recall(long first, double[][] points) {
    int size = points[0].length;
    double[][] columns = new double[model.model().columns().size()][size];
    for (int done = 0; done < size; ) {
      long next = first + done;
      Map.Entry<Long, double[][]> known = remembered.floorEntry(next);
      if (known == null || known.getKey() + known.getValue()[0].length <= next) {
        known = Map.entry(next, model.evaluate(next, Columns.range(points, done, size), progress));
        remembered.put(next, known.getValue());
      }
      int from = (int) (next - known.getKey());
      int count = Math.min(size - done, known.getValue()[0].length - from);
      for (int k = 0; k < columns.length; k++) {
        System.arraycopy(known.getValue()[k], from, columns[k], done, count);
      }
      done += count;
    }
    return columns;
  }
}
