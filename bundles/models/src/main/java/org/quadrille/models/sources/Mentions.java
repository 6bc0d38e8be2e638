package org.quadrille.models.sources;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a text may name, in whatever language it is written.
 *
 * @param paths texts in quotes, and words with a dot or a slash
 * @param modules words that are imported, called or quoted, which may name code without its ending
 */
record Mentions(Set<String> paths, Set<String> modules) {
  private static final int LONGEST = 400;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_./+@-]++");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]{1,400}+)\"|'([^']{1,400}+)'");
  private static final Pattern NUMBERS = Pattern.compile("[\\s\\d.,;eE+-]*+");
  private static final Pattern COMMENT = Pattern.compile("\\s*+(#(?!include|!)|//|% )");
  private static final Pattern IMPORT =
      Pattern.compile("\\bimport\\b|^\\s*+(use|using|require|source|include|load|\\.)\\s");

  /** A file that output is sent to, or that is opened for writing, or saved. */
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?:^|\\s)>>?\\s*+[^\\s;|&)]++|[\"'][^\"']{1,400}+[\"']\\)*+(?:,\\s*+(?:mode=)?|\\.open\\()[\"'][wa][bt]?[\"']\\s*+[,)]"
              + "|\\.(?:to_\\w++|save\\w*+)\\(\\s*+[\"'][^\"']{1,400}+[\"']");

  /** What a word of the study names: it may be a path as a whole, or a line for a shell. */
  static Mentions inArgument(String text) {
    Mentions mentions = new Mentions(new LinkedHashSet<>(List.of(text)), new LinkedHashSet<>());
    text.lines().forEach(line -> mentions.add(line, true));
    return mentions;
  }

  static Mentions inFile(String text) {
    Mentions mentions = new Mentions(new LinkedHashSet<>(), new LinkedHashSet<>());
    text.lines()
        .filter(line -> !NUMBERS.matcher(line).matches() && !COMMENT.matcher(line).lookingAt())
        .forEach(line -> mentions.add(line, IMPORT.matcher(line).find()));
    return mentions;
  }

  private void add(String whole, boolean imports) {
    String line = WRITTEN.matcher(whole).replaceAll(" ");
    addQuoted(line);
    // A deck may give a path with blanks in it and no quotes around it.
    if (line.contains("{study_dir}")) {
      paths.add(line.strip());
    }
    Matcher word = WORD.matcher(line);
    while (word.find()) {
      String text = word.group();
      if (text.length() <= LONGEST) {
        if (imports || text.contains(".") || text.contains("/")) {
          paths.add(text);
        }
        if (imports || (line.startsWith("(", word.end()) && !text.contains("."))) {
          addModule(text);
        }
      }
    }
  }

  private void addQuoted(String text) {
    Matcher quoted = QUOTED.matcher(text);
    while (quoted.find()) {
      String inside = quoted.group(quoted.group(1) == null ? 2 : 1);
      paths.add(inside);
      addModule(inside);
      addQuoted(inside);
    }
  }

  private void addModule(String dotted) {
    if (!dotted.contains(" ")) {
      modules.addAll(List.of(dotted.split("\\.", -1)));
      modules.remove("");
    }
  }
}
