package org.quadrille.console;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Rows;
import org.quadrille.formats.text.Wording;

/** Puts Gogo's refusal of a call into plain words. Gogo tells of it by a message alone. */
final class WrongCall {
  private static final Pattern REFUSAL =
      Pattern.compile("Cannot coerce (.*?)\\((.*)\\) to any of \\[(.*)]");

  private WrongCall() {}

  /** Any other message stays as it is. */
  static String explained(String message) {
    Matcher refusal = REFUSAL.matcher(message);
    if (!refusal.matches()) {
      return message;
    }
    String name = refusal.group(1);
    String signatures = refusal.group(3).replaceAll("CommandSession(, )?", "");
    if (!signatures.isEmpty()) {
      return Wording.quoted(name)
          + " cannot take these arguments; it takes "
          + signatures.replace("()", "none").replaceAll("(?<=\\)|none), ", " or ");
    }
    Set<String> known = knownMethods();
    boolean ofAnother = known.stream().anyMatch(name::equalsIgnoreCase);
    return "this value has no method "
        + Wording.quoted(name)
        + (ofAnother ? "" : Wording.suggestion(name, known))
        + "; `(VALUE class) methods` lists those that it has";
  }

  /** Gogo does not say which value was called, so these are of all that our commands lead to. */
  private static Set<String> knownMethods() {
    Set<Class<?>> types = new HashSet<>();
    Set.of(Result.class, Study.class, Rows.class).forEach(type -> addReachable(type, types));
    Set<String> names = new TreeSet<>();
    for (Class<?> type : types) {
      for (Method method : type.getMethods()) {
        if (!Modifier.isStatic(method.getModifiers())) {
          names.add(method.getName());
        }
      }
    }
    return names;
  }

  private static void addReachable(Type type, Set<Class<?>> types) {
    if (type instanceof ParameterizedType generic) {
      addReachable(generic.getRawType(), types);
      for (Type argument : generic.getActualTypeArguments()) {
        addReachable(argument, types);
      }
    } else if (type instanceof Class<?> plain
        && types.add(plain)
        && plain.getName().startsWith("org.quadrille.")) {
      for (Method method : plain.getDeclaredMethods()) {
        if (Modifier.isPublic(method.getModifiers())) {
          addReachable(method.getGenericReturnType(), types);
        }
      }
    }
  }
}
