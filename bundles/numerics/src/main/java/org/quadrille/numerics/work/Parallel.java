package org.quadrille.numerics.work;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;

/** Collects the results of parallel tasks in their order. */
public final class Parallel {
  private Parallel() {}

  public static <T> List<T> map(Workers workers, int count, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    workers.forEach(count, i -> results.set(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
