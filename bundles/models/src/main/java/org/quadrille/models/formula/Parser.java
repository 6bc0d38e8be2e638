package org.quadrille.models.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.models.Spelling;
import org.quadrille.models.formula.Lexer.Kind;
import org.quadrille.models.formula.Lexer.Token;

/**
 * Turns a formula into postfix terms. From loose to tight: one comparison, sums, products, signs,
 * and powers, which bind to the right. Only nesting recurses, and that has a limit.
 */
final class Parser {
  static final int MAX_DEPTH = 200;

  private static final Map<String, Operation> COMPARISONS =
      Map.of(
          "<", Operation.LESS,
          "<=", Operation.AT_MOST,
          ">", Operation.GREATER,
          ">=", Operation.AT_LEAST,
          "==", Operation.EQUAL,
          "!=", Operation.UNEQUAL);

  private final Source source;
  private final Lexer lexer;
  private final List<Term> terms = new ArrayList<>();
  private Token token;
  private int depth;

  private Parser(Source source) {
    this.source = source;
    this.lexer = new Lexer(source);
    this.token = lexer.next();
  }

  static List<Term> parse(Source source) {
    Parser parser = new Parser(source);
    if (parser.token.kind() == Kind.END) {
      throw source.mistake("formula `" + source.name() + "` is empty");
    }
    parser.comparison();
    if (parser.token.kind() != Kind.END) {
      throw parser.stray();
    }
    return parser.terms;
  }

  private void comparison() {
    sum();
    Operation comparison = comparisonAhead();
    if (comparison != null) {
      advance();
      sum();
      apply(comparison);
      if (comparisonAhead() != null) {
        throw source.mistake(token.at(), "comparisons do not chain; write and(a < b, b < c)");
      }
    }
  }

  private @Nullable Operation comparisonAhead() {
    return token.kind() == Kind.SYMBOL ? COMPARISONS.get(token.text()) : null;
  }

  private void sum() {
    product();
    while (token.is("+") || token.is("-")) {
      Operation operation = advance().is("+") ? Operation.ADD : Operation.SUBTRACT;
      product();
      apply(operation);
    }
  }

  private void product() {
    signedPower();
    while (token.is("*") || token.is("/")) {
      Operation operation = advance().is("*") ? Operation.MULTIPLY : Operation.DIVIDE;
      signedPower();
      apply(operation);
    }
  }

  private void signedPower() {
    boolean negative = false;
    while (token.is("-") || token.is("+")) {
      negative ^= advance().is("-");
    }
    operand();
    if (token.is("^")) {
      descend();
      signedPower();
      depth--;
      apply(Operation.POW);
    }
    if (negative) {
      apply(Operation.NEGATE);
    }
  }

  private void operand() {
    if (token.is("(")) {
      Token open = descend();
      comparison();
      close(open);
    } else if (token.kind() == Kind.NUMBER) {
      double value = Double.parseDouble(token.text());
      if (Double.isInfinite(value)) {
        throw source.mistake(token.at(), "this number is too large; the largest is 1.8e308");
      }
      terms.add(new Term.Literal(value));
      advance();
    } else if (token.kind() == Kind.TEXT) {
      terms.add(new Term.Text(token.text(), token.at()));
      advance();
    } else if (token.kind() == Kind.NAME) {
      Token name = advance();
      if (token.is("(")) {
        call(name);
      } else {
        terms.add(new Term.Name(name.text(), name.at()));
      }
    } else {
      String place = token.kind() == Kind.END ? "at the end" : "before `" + token.text() + "`";
      throw source.mistake(token.at(), "a number, a name or `(` is missing " + place);
    }
  }

  private void call(Token name) {
    Operation function = Operation.FUNCTIONS.get(name.text());
    Optional<Reduction> reduction = Reduction.named(name.text());
    if (function == null && reduction.isEmpty()) {
      String advice =
          name.text().equals("ln")
              ? "; the natural logarithm is `log`"
              : Spelling.suggestion(name.text(), Operation.FUNCTIONS.keySet());
      throw source.mistake(
          name.at(),
          "unknown function `"
              + name.text()
              + "` (a product needs `*` before its bracket)"
              + advice);
    }
    Token open = descend();
    int count = 0;
    while (count == 0 ? !token.is(")") : token.is(",")) {
      if (count > 0) {
        advance();
      }
      comparison();
      if (++count > 1 && function != null && function.chains()) {
        apply(function);
      }
    }
    close(open);
    if (count == 1 && reduction.isPresent()) {
      terms.add(new Term.Reduce(reduction.get(), name.at()));
      return;
    } else if (function == null) {
      throw source.mistake(
          name.at(), "`" + name.text() + "` takes one vector output, not " + count + " arguments");
    } else if (function.chains() ? count < 2 : count != function.arity()) {
      String wanted = function.arity() + (function.chains() ? " or more" : "");
      throw source.mistake(
          name.at(),
          "`"
              + name.text()
              + "` takes "
              + wanted
              + (function.arity() == 1 ? " argument" : " arguments")
              + ", not "
              + count);
    }
    if (!function.chains()) {
      apply(function);
    }
  }

  private Token descend() {
    if (++depth > MAX_DEPTH) {
      throw source.mistake(
          token.at(),
          "it is nested past the limit of " + MAX_DEPTH + "; split it into several formulas");
    }
    return advance();
  }

  private void close(Token open) {
    if (token.kind() == Kind.END) {
      throw source.mistake(open.at(), "this `(` is never closed");
    } else if (!token.is(")")) {
      throw stray();
    }
    depth--;
    advance();
  }

  private InvalidStudyException stray() {
    return source.mistake(
        token.at(),
        switch (token.text()) {
          case ")" -> "this `)` closes nothing";
          case "," -> "a comma only separates a function's arguments; decimals take a point";
          case "and", "or" -> "write " + token.text() + "(a, b)";
          default -> "an operator such as `*` is missing before `" + token.text() + "`";
        });
  }

  private Token advance() {
    Token taken = token;
    token = lexer.next();
    return taken;
  }

  private void apply(Operation operation) {
    terms.add(new Term.Apply(operation));
  }
}
