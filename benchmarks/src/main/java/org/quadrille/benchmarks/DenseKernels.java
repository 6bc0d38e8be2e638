package org.quadrille.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.quadrille.api.RunSettings;
import org.quadrille.engine.schedule.StudyThreads;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;

/** The Gram product and Cholesky's factorisation of a square matrix, on all cores. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xms2g"})
public class DenseKernels {
  @Param({"1000", "2000"})
  public int size;

  private final StudyThreads threads = new StudyThreads(RunSettings.defaults(), () -> {});
  private double[][] matrix = {};
  private double[][] definite = {};

  @Setup
  public void fill() {
    Random random = new Random(1);
    matrix = new double[size][];
    Arrays.setAll(matrix, row -> random.doubles(size).toArray());
    definite = gram();
    for (int i = 0; i < size; i++) {
      definite[i][i] += 1;
    }
  }

  @TearDown
  public void endThreads() {
    threads.close();
  }

  @Benchmark
  public double[][] gram() {
    return Matrices.gram(matrix, threads);
  }

  @Benchmark
  public Cholesky cholesky() {
    return Cholesky.of(definite, threads).orElseThrow();
  }
}
