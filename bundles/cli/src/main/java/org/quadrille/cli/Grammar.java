package org.quadrille.cli;

import java.math.BigDecimal;
import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.text.Wording;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The flags of one command: it reads them, and explains them. */
final class Grammar {
  private final Subcommand command;
  private final Action action;
  private final CommandLine line;

  Grammar(Subcommand command, CommonFlags common) {
    this.command = command;
    action = command.action().get();
    line =
        new CommandLine(action)
            .addMixin("common", common)
            .setCommandName("quadrille " + command.name())
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setSeparator("=")
            .registerConverter(Long.class, Grammar::whole)
            .registerConverter(long.class, Grammar::whole)
            .registerConverter(Integer.class, Grammar::count)
            .registerConverter(int.class, Grammar::count);
  }

  /** The action, with its flags filled in. */
  Action parse(List<String> arguments) {
    try {
      line.parseArgs(arguments.toArray(String[]::new));
      return action;
    } catch (ParameterException mistake) {
      throw new InvalidStudyException(
          explain(mistake) + "; see `" + line.getCommandName() + " --help`");
    }
  }

  String help(int width) {
    line.getCommandSpec()
        .usageMessage()
        .header(
            Character.toUpperCase(command.summary().charAt(0)) + command.summary().substring(1), "")
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(Math.max(60, Math.min(width, 100)))
        .longOptionsMaxWidth(22)
        .parameterListHeading("%n")
        .optionListHeading("%n")
        .footerHeading("%n");
    line.setSeparator(" ");
    return line.getUsageMessage(Help.Ansi.OFF).stripTrailing();
  }

  CommandLine line() {
    return line;
  }

  List<String> flags() {
    return line.getCommandSpec().options().stream()
        .filter(option -> !option.hidden())
        .map(OptionSpec::longestName)
        .sorted()
        .toList();
  }

  private String explain(ParameterException mistake) {
    if (mistake instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      return unmatched.isUnknownOption()
          ? "unknown flag `"
              + word
              + "`"
              + Wording.suggestion(word.replaceFirst("=.*", ""), flags())
          : "`" + word + "` is one argument too many";
    }
    String message = String.valueOf(mistake.getMessage());
    return Character.toLowerCase(message.charAt(0)) + message.substring(1).replace('\'', '`');
  }

  /** Budgets are often large, so 1e6 and 1_000_000 are whole numbers too. */
  private static long whole(String text) {
    try {
      return new BigDecimal(text.replace("_", "")).longValueExact();
    } catch (NumberFormatException | ArithmeticException notWhole) {
      throw new TypeConversionException("`" + text + "` is not a whole number under 2^63");
    }
  }

  private static int count(String text) {
    long value = whole(text);
    if (value != (int) value) {
      throw new TypeConversionException("`" + text + "` is past the limit of " + Integer.MAX_VALUE);
    }
    return (int) value;
  }
}
