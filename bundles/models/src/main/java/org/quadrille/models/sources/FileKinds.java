package org.quadrille.models.sources;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells code, data and notes apart, by the name where that will do. */
public final class FileKinds {
  private static final Set<String> CODE =
      words(
          "py pyx pyd sh bash zsh csh ksh bat cmd ps1 awk sed pl pm rb lua tcl js mjs ts php r m mlx slx mdl jl sce sci wl wls "
              + "c cc cpp cxx h hh hpp cu f for f77 f90 f95 f03 f08 go rs java kt scala groovy cs vbs edp geo mo mos mac nlogo gms "
              + "so dll dylib exe jar class fmu mexa64 mexw64 mexmaca64");
  private static final Set<String> NOTES =
      words("md rst tex bib pdf doc docx odt pptx html png jpg jpeg svg ipynb log out err pyc");
  private static final Pattern NOTE_NAME =
      Pattern.compile("(?i)(readme|notes?|todo|changelog|licen[cs]e)\\b.*");

  /** The endings of programs that only their first bytes give away. */
  private static final Pattern MAY_RUN = Pattern.compile("x?|.*\\d.*|bin|run");

  /** Installed packages, caches, and the folders that Quadrille makes for runs and jobs. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          "\\..*|__pycache__|node_modules|(site|dist)-packages|.*\\.out|(\\d+-)?[0-9a-f]{12}");

  private static final List<String> SYSTEM =
      List.of("/usr", "/bin", "/sbin", "/lib", "/lib64", "/etc", "/dev", "/proc", "/sys");

  private FileKinds() {}

  static boolean hasCodeEnding(String name) {
    return CODE.contains(ending(name));
  }

  /** Whether a name is worth a look at the disk, since it may be that of code or of a folder. */
  static boolean mayHoldCode(String name) {
    return hasCodeEnding(name) || MAY_RUN.matcher(ending(name)).matches();
  }

  public static boolean isCode(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!mayHoldCode(name) || !Files.isRegularFile(file)) {
      return false;
    }
    if (hasCodeEnding(name) || name.equalsIgnoreCase("makefile")) {
      return true;
    }
    String head = head(file, 4);
    return head.startsWith("#!") || head.equals("\177ELF");
  }

  /**
   * Whether a model may read this file. Notes, logs, empty marker files and studies do not count.
   */
  static boolean isData(Path file) {
    String name = String.valueOf(file.getFileName());
    return !isNote(file)
        && Files.isRegularFile(file)
        && file.toFile().length() > 0
        && !(ending(name).equals("toml") && isStudy(head(file, 1 << 20)));
  }

  /** Whether its name is that of a note, a picture or a log. */
  public static boolean isNote(Path file) {
    String name = String.valueOf(file.getFileName());
    return NOTES.contains(ending(name)) || NOTE_NAME.matcher(name).matches();
  }

  static boolean isForeign(String folderName) {
    return FOREIGN.matcher(folderName).matches();
  }

  /** An update of the system or of a package must not cost the stored runs. */
  static boolean isInstalled(Path path) {
    return SYSTEM.stream().anyMatch(path::startsWith)
        || path.toString().matches(".*(site|dist)-packages.*");
  }

  static String stem(String name) {
    return name.substring(0, Math.max(0, name.indexOf('.')));
  }

  private static boolean isStudy(String text) {
    return Stream.of("inputs", "dist", "model", "outputs").allMatch(text::contains);
  }

  private static String head(Path file, int bytes) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1);
    } catch (IOException unreadable) {
      return "";
    }
  }

  private static String ending(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
