package org.quadrille.numerics.linear;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the kernels must know of this machine. */
final class Processor {
  /**
   * Whether {@link Math#fma} is one instruction. Where it is not, it is a thousand times slower.
   */
  static final boolean FUSES = fuses();

  private Processor() {}

  /** Linux tells it at once; asking the JVM takes a noticeable part of a short command's time. */
  private static boolean fuses() {
    try (BufferedReader lines = Files.newBufferedReader(Path.of("/proc/cpuinfo"))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("flags")) {
          return line.contains(" fma ");
        }
      }
      return jvmFuses();
    } catch (IOException notLinux) {
      return jvmFuses();
    }
  }

  /** By reflection, so that the bundle imports no package of one vendor's JVM. */
  static boolean jvmFuses() {
    try {
      Class<? extends PlatformManagedObject> type =
          ClassLoader.getPlatformClassLoader()
              .loadClass("com.sun.management.HotSpotDiagnosticMXBean")
              .asSubclass(PlatformManagedObject.class);
      Object option =
          type.getMethod("getVMOption", String.class)
              .invoke(ManagementFactory.getPlatformMXBean(type), "UseFMA");
      return "true".equals(option.getClass().getMethod("getValue").invoke(option));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError otherJvm) {
      return false;
    }
  }
}
