package org.quadrille.product;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The archive, unpacked outside the checkout.
 *
 * @param work the user's working directory
 */
record Installation(Path home, Path work) {
  /** Its mean is 1.5, and its indices are 0.2 and 0.8. */
  static final String STUDY =
      """
      runs = 32
      seed = 1
      [inputs]
      a = { dist = "uniform", low = 0, high = 1 }
      b = { dist = "uniform", low = 0, high = 1 }
      [model]
      outputs = ["y"]
      """;

  /** Unpacks it, and gives the user {@code sum.toml} and an empty folder {@code plug ins}. */
  static Installation unpack(Path folder) throws Exception {
    Path parent = Files.createDirectory(folder.resolve("Program Files (100% +)"));
    Running.toEnd(
            new ProcessBuilder("tar", "xzf", Checkout.archive("tar.gz").toString())
                .directory(parent.toFile()))
        .answer();
    Path work = Files.createDirectory(folder.resolve("my work"));
    Files.createDirectory(work.resolve("plug ins"));
    Files.writeString(
        work.resolve("sum.toml"), STUDY + "type = 'formula'\nformulas = { y = 'a + 2*b' }\n");
    return new Installation(parent.resolve("quadrille-" + Checkout.version()), work);
  }

  /** This Java, and the one that {@code QUADRILLE_TEST_JAVA} names. */
  static Stream<String> javaHomes() {
    return Stream.concat(
            Stream.of(System.getProperty("java.home")),
            Stream.ofNullable(System.getenv("QUADRILLE_TEST_JAVA")))
        .distinct();
  }

  Path plugins() {
    return work.resolve("plug ins");
  }

  /** Writes a study whose model is a shell script, with a and b as $1 and $2. */
  void writeProgram(String name, String script) throws IOException {
    Files.writeString(work.resolve(name + ".sh"), "here=${0%/*}\n" + script + "\n");
    Files.writeString(
        work.resolve(name + ".toml"),
        STUDY
            + "type = 'command'\ncommand = ['sh', '{study_dir}/"
            + name
            + ".sh', '{a}', '{b}']\n");
  }

  ProcessBuilder command(String... arguments) {
    List<String> words = new ArrayList<>(List.of(home.resolve("bin/quadrille").toString()));
    words.addAll(List.of(arguments));
    ProcessBuilder command = program(words.toArray(String[]::new));
    // Short processes are done sooner without the optimising compiler.
    command.environment().put("QUADRILLE_OPTS", "-XX:TieredStopAtLevel=1");
    return command;
  }

  /** Any program, in surroundings that keep it out of the developer's own folders. */
  ProcessBuilder program(String... words) {
    ProcessBuilder command = new ProcessBuilder(words).directory(work.toFile());
    Map<String, String> environment = command.environment();
    environment.keySet().removeIf(name -> name.matches("XDG_.*|QUADRILLE_.*|.*JAVA.*_OPTIONS"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("HOME", work.toString());
    environment.put("QUADRILLE_CACHE", "off");
    return command;
  }

  Ended run(String... arguments) throws Exception {
    return Running.toEnd(command(arguments));
  }
}
