package org.quadrille.models.command;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Run;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.models.Fingerprint;
import org.quadrille.models.process.Processes;

/** What a run finds in its folder: filled templates and copied files. */
final class RunFiles {
  private static final long LARGEST_TEMPLATE = 64 << 20;

  private record Template(Function<Run, String> text, Charset charset, boolean executable) {}

  private final Map<String, Template> templates = new TreeMap<>();
  private final Map<String, Path> copies = new TreeMap<>();

  private final List<String> sources = new ArrayList<>();
  private final Fingerprint fingerprint;

  RunFiles(Options options, Placeholders placeholders, Fingerprint fingerprint) {
    this.fingerprint = fingerprint;
    for (Option<Map<String, String>> option :
        List.of(CommandProvider.TEMPLATES, CommandProvider.FILES)) {
      for (Map.Entry<String, String> entry : expanded(options, option).entrySet()) {
        String target = entry.getKey();
        String source = entry.getValue();
        checkTarget(target, options, option);
        Path path = fingerprint.existing(source, options, option);
        sources.add(source);
        fingerprint.add(option.name() + " " + target);
        if (option.equals(CommandProvider.FILES)) {
          fingerprint.addContent(path);
          copies.put(target, path);
        } else {
          templates.put(target, template(path, options, option, placeholders));
        }
      }
    }
    Option<String> stdin = CommandProvider.STDIN;
    if (options.find(stdin).isPresent()) {
      Path path = fingerprint.existing(options.get(stdin), options, stdin);
      templates.put(ExternalProgram.STDIN, template(path, options, stdin, placeholders));
    }
  }

  static boolean hasWildcard(String source) {
    return new File(source).getName().matches("(?s).*[*?].*");
  }

  /**
   * Each source by its target. As in Dakota, the last part of a path may hold {@code *} and {@code
   * ?}, and of two matches with one name the first counts. A table's key is then their folder.
   */
  private Map<String, String> expanded(Options options, Option<Map<String, String>> option) {
    Map<String, String> all = new TreeMap<>();
    for (Map.Entry<String, String> entry : options.find(option).orElse(Map.of()).entrySet()) {
      String source = entry.getValue();
      boolean listed = entry.getKey().equals(source);
      if (!hasWildcard(source) || fingerprint.resolve(source).filter(Files::exists).isPresent()) {
        all.put(
            listed && hasWildcard(source) ? new File(source).getName() : entry.getKey(), source);
      } else {
        for (Path match : matches(source, options, option)) {
          all.putIfAbsent(
              (listed ? "" : entry.getKey() + "/") + match.getFileName(), match.toString());
        }
      }
    }
    return all;
  }

  private List<Path> matches(String source, Options options, Option<?> option) {
    File path = new File(source);
    Path folder = fingerprint.existing(Objects.toString(path.getParent(), ""), options, option);
    String pattern = Pattern.quote(path.getName()).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
    List<Path> found =
        Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
            .filter(name -> name.matches(pattern))
            .map(folder::resolve)
            .filter(file -> !fingerprint.isStudyOrOutput(folder, file))
            .toList();
    if (found.isEmpty()) {
      throw options.invalid(option, "`" + source + "` matches no file in " + folder);
    }
    return found;
  }

  /** The paths of the templates and of what is copied. */
  List<String> sources() {
    return sources;
  }

  /** The names of what is put directly into the folder. */
  Set<String> names() {
    return Stream.concat(templates.keySet().stream(), copies.keySet().stream())
        .map(name -> name.split("/", -1)[0])
        .collect(Collectors.toSet());
  }

  /**
   * Makes the run's folder anew. Templates come last, so they may replace files of a copied folder.
   */
  void write(Run run) throws IOException {
    Processes.deleteFolder(run.folder());
    Files.createDirectories(run.folder());
    for (Map.Entry<String, Path> copy : copies.entrySet()) {
      try (Stream<Path> tree = Files.walk(copy.getValue(), FileVisitOption.FOLLOW_LINKS)) {
        // A folder that holds the out folder would be copied into itself.
        for (Path source :
            tree.filter(file -> !fingerprint.isOutput(copy.getValue(), file)).toList()) {
          Path target =
              run.folder().resolve(copy.getKey()).resolve(copy.getValue().relativize(source));
          Files.createDirectories(Files.isDirectory(source) ? target : target.getParent());
          if (Files.isRegularFile(source)) {
            Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
    for (Map.Entry<String, Template> entry : templates.entrySet()) {
      Path target = run.folder().resolve(entry.getKey());
      Template template = entry.getValue();
      Files.createDirectories(target.getParent());
      Files.deleteIfExists(target);
      Files.write(target, template.text().apply(run).getBytes(template.charset()));
      if (template.executable() && !target.toFile().setExecutable(true)) {
        throw new IOException("cannot make " + target + " executable");
      }
    }
  }

  static void checkTarget(String target, Options options, Option<?> option) {
    if (target.contains("\0")
        || Stream.of(target.split("[/\\\\]", -1)).anyMatch(part -> part.matches("\\.{0,2}"))) {
      throw options.invalid(
          option,
          "`" + target + "` must be a plain name inside the run's folder, such as \"input.dat\"");
    }
  }

  private Template template(
      Path file, Options options, Option<?> option, Placeholders placeholders) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_TEMPLATE) {
        throw options.invalid(
            option, "the template " + file + " must be a file within the limit of 64 MB");
      }
      Charset charset = TextFiles.losslessCharset(file);
      String text = new String(Files.readAllBytes(file), charset);
      fingerprint.addText(file, text);
      return new Template(
          placeholders.compile(text, option, String.valueOf(file.getFileName())),
          charset,
          Files.isExecutable(file));
    } catch (IOException e) {
      throw options.invalid(option, "cannot read the template " + file + ": " + e);
    }
  }
}
