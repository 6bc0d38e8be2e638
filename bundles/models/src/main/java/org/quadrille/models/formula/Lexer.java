package org.quadrille.models.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into tokens, one at a time. */
final class Lexer {
  private static final Pattern NUMBER =
      Pattern.compile("(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?");
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*+(?:\\[[0-9]++])?|`[^`]++`");
  private static final Pattern TEXT = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
  private static final Pattern SYMBOL = Pattern.compile("[<>=!]=|\\*(?!\\*)|[-+/^(),<>]");

  /** What a token is. */
  enum Kind {
    NUMBER,
    NAME,
    TEXT,
    SYMBOL,
    END
  }

  /** A token, with the offset at which it starts. */
  record Token(Kind kind, String text, int at) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }
  }

  private final Source source;
  private final Matcher matcher;
  private int at;

  Lexer(Source source) {
    this.source = source;
    this.matcher = NUMBER.matcher(source.text());
  }

  Token next() {
    String text = source.text();
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    int start = at;
    if (at == text.length()) {
      return new Token(Kind.END, "", start);
    } else if (takes(SYMBOL)) {
      return new Token(Kind.SYMBOL, matcher.group(), start);
    } else if (takes(NUMBER)) {
      return new Token(Kind.NUMBER, matcher.group(), start);
    } else if (takes(TEXT)) {
      return new Token(Kind.TEXT, text.substring(start + 1, at - 1), start);
    } else if (takes(NAME)) {
      return new Token(Kind.NAME, matcher.group().replace("`", ""), start);
    }
    throw source.mistake(at, advice(text.codePointAt(at)));
  }

  private boolean takes(Pattern pattern) {
    if (!matcher.usePattern(pattern).region(at, source.text().length()).lookingAt()) {
      return false;
    }
    at = matcher.end();
    return true;
  }

  private static String advice(int character) {
    String stray = "`" + Character.toString(character) + "` has no meaning here";
    return switch (character) {
      case '*' -> "a power is written `^`, not `**`";
      case '=' -> stray + "; write only the right-hand side, and compare with `==`";
      case '"', '\'' -> "this quote is never closed";
      case '&' -> stray + "; write and(a, b)";
      case '|' -> stray + "; write or(a, b), or abs(x)";
      case '!' -> stray + "; write not(a), or `!=`";
      case '%' -> stray + "; write mod(a, b)";
      case '?', ':' -> stray + "; write if(condition, a, b)";
      case '[', ']', '{', '}' -> stray + "; group with round brackets, and name inputs bare";
      case '.' -> stray + "; functions have no prefix, as in sin(x)";
      case '\u2212', '\u2013' -> stray + "; write a plain `-`";
      case '\u00d7', '\u00b7' -> stray + "; write `*`";
      default -> stray;
    };
  }
}
