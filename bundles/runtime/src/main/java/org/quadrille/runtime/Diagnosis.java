package org.quadrille.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.namespace.ExecutionEnvironmentNamespace;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Namespace;
import org.osgi.resource.Requirement;

/** Puts into a user's words why a bundle does not run. */
public final class Diagnosis {
  private static final Pattern PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([^)]+)");
  private static final Pattern LEAST_VERSION = Pattern.compile("(?<!!)\\(version>?=([^)]+)");
  private static final String CAUSE = "Caused by: ";

  private Diagnosis() {}

  /** What the bundle needs and no installed bundle offers, if there is such a thing. */
  public static Optional<String> missing(Bundle bundle, FrameworkWiring framework) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    if (revision == null) {
      return Optional.empty();
    }
    List<String> needs =
        revision.getRequirements(null).stream()
            .filter(Diagnosis::isMandatory)
            .filter(requirement -> framework.findProviders(requirement).isEmpty())
            .map(Diagnosis::describe)
            .toList();
    return needs.isEmpty()
        ? Optional.empty()
        : Optional.of("it needs what is not installed: " + String.join("; ", needs));
  }

  /** The innermost cause of what was thrown, on one line. */
  public static String cause(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; depth < 20 && cause.getCause() != null; depth++) {
      cause = cause.getCause();
    }
    return cause.toString().lines().findFirst().orElse("");
  }

  /** The same, from a printed stack trace. */
  static String cause(String trace) {
    return trace
        .substring(trace.contains(CAUSE) ? trace.lastIndexOf(CAUSE) + CAUSE.length() : 0)
        .lines()
        .findFirst()
        .orElse("");
  }

  /** The framework's wiring, which {@link #missing} asks. */
  public static FrameworkWiring wiring(BundleContext context) {
    return context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
  }

  private static boolean isMandatory(Requirement requirement) {
    Map<String, String> directives = requirement.getDirectives();
    return directives
            .getOrDefault(
                Namespace.REQUIREMENT_RESOLUTION_DIRECTIVE, Namespace.RESOLUTION_MANDATORY)
            .equals(Namespace.RESOLUTION_MANDATORY)
        && directives
            .getOrDefault(Namespace.REQUIREMENT_EFFECTIVE_DIRECTIVE, Namespace.EFFECTIVE_RESOLVE)
            .equals(Namespace.EFFECTIVE_RESOLVE);
  }

  private static String describe(Requirement requirement) {
    String filter =
        requirement.getDirectives().getOrDefault(Namespace.REQUIREMENT_FILTER_DIRECTIVE, "");
    Optional<String> version = find(LEAST_VERSION, filter);
    Optional<String> name = find(PACKAGE, filter);
    if (requirement.getNamespace().equals(PackageNamespace.PACKAGE_NAMESPACE) && name.isPresent()) {
      return "the package " + name.get() + version.map(least -> ", version " + least).orElse("");
    } else if (requirement
            .getNamespace()
            .equals(ExecutionEnvironmentNamespace.EXECUTION_ENVIRONMENT_NAMESPACE)
        && version.isPresent()) {
      return "Java " + version.get() + " (this is Java " + Runtime.version().feature() + ")";
    }
    return requirement.getNamespace() + " " + filter;
  }

  private static Optional<String> find(Pattern pattern, String filter) {
    return pattern.matcher(filter).results().map(match -> match.group(1)).findFirst();
  }
}
