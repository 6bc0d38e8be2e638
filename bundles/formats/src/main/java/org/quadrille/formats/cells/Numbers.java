package org.quadrille.formats.cells;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers as programs, spreadsheets and people write them. */
public final class Numbers {
  /** Stars are a Fortran field that overflowed. */
  private static final Pattern PRINTED_MISSING =
      Pattern.compile(
          "(?i)[-+]?(?:[qs]?nan[qs]?(?:\\(\\w*\\))?|inf(?:inity)?|1[.,]#\\w+)|na|null|none|\\*+");

  private static final Pattern MISSING =
      Pattern.compile(
          PRINTED_MISSING
              + "|[-+]?\u221E|n\\.?a\\.?|n/a|<na>|missing|fail(?:ed|ure)?|error|err:\\d+|\\?|#n/a|#nv|#[\\p{L}/0]+[!?]");

  /** In Fortran's fixed fields a minus sign may take the only blank: 1.0D+00-2.0D+00. */
  private static final Pattern JOINT = Pattern.compile("(?<=\\d)(?=-\\d*+\\.\\d)");

  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,9}):([0-5]\\d):([0-5]\\d(?:\\.\\d{1,9})?)");
  private static final Pattern CENSORED = Pattern.compile("[<>\u2264\u2265]=?\\h*+(?=[-+.,]?\\d)");
  private static final Pattern DASHES = Pattern.compile("[-\u2013\u2014.:=_]*");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}%?");
  private static final Pattern WITH_POINT = grammar("\\.", ",");
  private static final Pattern WITH_COMMA = grammar(",", "\\.");
  private static final Pattern PRINTED = Pattern.compile("[-+.\\deEdDqQ]++");
  private static final double SECONDS_PER_DAY = 86_400;

  private Numbers() {}

  /** What a cell holds. */
  public enum Kind {
    NUMBER,
    /** A word for a failed run, such as NaN. */
    MISSING,
    /** Nothing, or a dash. */
    EMPTY,
    TEXT
  }

  /**
   * What a cell holds. A formula without a value counts as the number that it should give, and so
   * does a censored cell.
   */
  public static Kind kind(String cell) {
    if (isPlain(cell) || cell.equals(Row.UNCALCULATED)) {
      return Kind.NUMBER;
    } else if (DASHES.matcher(cell).matches()) {
      return Kind.EMPTY;
    } else if (MISSING.matcher(cell).matches()) {
      return Kind.MISSING;
    }
    return parse(limit(cell), DecimalMark.POINT).isPresent() ? Kind.NUMBER : Kind.TEXT;
  }

  /** The limit of a censored cell, such as {@code <0.5}; any other cell as it is. */
  public static String limit(String cell) {
    Matcher censored = CENSORED.matcher(cell);
    return censored.lookingAt() ? cell.substring(censored.end()) : cell;
  }

  /**
   * The number that a program printed, in C's or Fortran's way: NaN for a word such as {@code nan},
   * and nothing for any other.
   */
  public static OptionalDouble printed(String word) {
    if (isPlain(word)) {
      return OptionalDouble.of(NumberInput.parseDouble(word, true));
    } else if (PRINTED_MISSING.matcher(word).matches()) {
      return OptionalDouble.of(Double.NaN);
    }
    return PRINTED.matcher(word).matches() ? read(word, WITH_POINT) : OptionalDouble.empty();
  }

  /** A text with a blank between numbers that touch. */
  public static String parted(String text) {
    return text.indexOf('-', 1) < 0 ? text : JOINT.matcher(text).replaceAll(" ");
  }

  /** Whether it is hours, minutes and seconds. Their number is in days, as in a spreadsheet. */
  public static boolean isDuration(String cell) {
    return DURATION.matcher(cell).matches();
  }

  /** The cell's number: NaN if it is missing, and nothing if it is text or ambiguous. */
  static OptionalDouble parse(String cell, DecimalMark mark) {
    if (mark == DecimalMark.PLAIN && mayBePlain(cell)) {
      try {
        // Looking at every character first would add a tenth to the time of a large table.
        return OptionalDouble.of(NumberInput.parseDouble(cell, true));
      } catch (NumberFormatException unusual) {
        return parseAny(cell, mark);
      }
    }
    return parseAny(cell, mark);
  }

  private static OptionalDouble parseAny(String cell, DecimalMark mark) {
    String likely = cell;
    if (mark == DecimalMark.COMMA) {
      likely = cell.indexOf('.') < 0 ? cell.replace(',', '.') : "";
    }
    if (mark != DecimalMark.MIXED && isPlain(likely)) {
      return OptionalDouble.of(NumberInput.parseDouble(likely, true));
    } else if (DASHES.matcher(cell).matches() || MISSING.matcher(cell).matches()) {
      return OptionalDouble.of(Double.NaN);
    } else if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return OptionalDouble.of(cell.equalsIgnoreCase("true") ? 1 : 0);
    }
    Matcher time = DURATION.matcher(cell);
    if (time.matches()) {
      long minutes = 60 * Long.parseLong(time.group(1)) + Long.parseLong(time.group(2));
      return OptionalDouble.of(
          (60.0 * minutes + Double.parseDouble(time.group(3))) / SECONDS_PER_DAY);
    }
    String text = tidy(cell);
    if (AMBIGUOUS.matcher(text).matches()) {
      if (mark == DecimalMark.MIXED || (mark == DecimalMark.UNKNOWN && text.contains(","))) {
        return OptionalDouble.empty();
      }
      return read(text, mark == DecimalMark.COMMA ? WITH_COMMA : WITH_POINT);
    }
    OptionalDouble value = read(text, WITH_POINT);
    return value.isPresent() ? value : read(text, WITH_COMMA);
  }

  /** The decimal mark that this cell proves, if any. */
  static DecimalMark markOf(String cell) {
    if (cell.length() > 8 && isPlain(cell)) {
      return cell.contains(".") ? DecimalMark.POINT : DecimalMark.UNKNOWN;
    }
    String text = tidy(limit(cell));
    boolean point = WITH_POINT.matcher(text).matches();
    if (point == WITH_COMMA.matcher(text).matches()) {
      return DecimalMark.UNKNOWN;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Sign, whole part, fraction, exponent (Fortran drops its letter at three digits), per cent. */
  private static Pattern grammar(String decimal, String thousands) {
    // One number keeps to one thousands mark, so 1 234,567 has decimals.
    String groups =
        Stream.of(thousands, " ", "'")
            .map(mark -> "(?:" + mark + "\\d{3}){1,6}")
            .collect(Collectors.joining("|"));
    return Pattern.compile(
        "([-+]?)(?="
            + decimal
            + "?\\d)([1-9]\\d{0,2}(?:"
            + groups
            + ")|\\d*+)"
            + "(?:"
            + decimal
            + "(\\d++|(?<=\\.)))?(?:[eEdDqQ]([-+]?\\d{1,4})|([-+]\\d{3}))?( ?%)?");
  }

  private static OptionalDouble read(String text, Pattern grammar) {
    Matcher parts = grammar.matcher(text);
    if (!parts.matches() || (parts.group(5) != null && parts.group(3) == null)) {
      return OptionalDouble.empty();
    }
    String exponent = parts.group(4) != null ? parts.group(4) : parts.group(5);
    int power =
        (exponent == null ? 0 : Integer.parseInt(exponent)) - (parts.group(6) == null ? 0 : 2);
    StringBuilder plain = new StringBuilder(parts.group(1)).append('0');
    parts.group(2).chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
    plain.append('.').append(Objects.toString(parts.group(3), "")).append("0e").append(power);
    return OptionalDouble.of(NumberInput.parseDouble(plain.toString(), true));
  }

  /** Typographic and full-width characters as ASCII, and an accountant's minus in front. */
  private static String tidy(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c >= '\uFF01' && c <= '\uFF5E') {
        chars[i] = (char) (c - '\uFF01' + '!');
      } else if (c == '\u2212' || c == '\u2013') {
        chars[i] = '-';
      } else if (c == '\u2019') {
        chars[i] = '\'';
      } else if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      }
    }
    String text = new String(chars);
    if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1);
    }
    return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
  }

  /** Whether it is a number as C prints one. Nearly every cell is, so this is written for speed. */
  static boolean isPlain(String cell) {
    int start = afterSign(cell, 0);
    int at = afterDigits(cell, start);
    int digits = at - start;
    if (at < cell.length() && cell.charAt(at) == '.') {
      start = at + 1;
      at = afterDigits(cell, start);
      digits += at - start;
    }
    if (digits > 0 && at < cell.length() && (cell.charAt(at) == 'e' || cell.charAt(at) == 'E')) {
      start = afterSign(cell, at + 1);
      at = afterDigits(cell, start);
      digits = at - start;
    }
    return digits > 0 && at == cell.length();
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && isDigit(cell.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** It rules out what Java's parser takes and a table must not: 2f, Infinity and 0x1p3. */
  private static boolean mayBePlain(String cell) {
    return cell.length() > 2
        && isDigit(cell.charAt(cell.length() - 1))
        && (cell.charAt(1) | ' ') != 'x'
        && (cell.charAt(2) | ' ') != 'x';
  }
}
