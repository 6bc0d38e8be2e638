package org.quadrille.engine.registry;

import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Warning;

/**
 * The providers that one study uses. It notices when one goes away, and names the one that fails.
 */
public final class Lease implements Providers {
  private final ProviderRegistry registry;
  private final CopyOnWriteArrayList<Registration> held = new CopyOnWriteArrayList<>();

  private final Set<Warning> warnings = new CopyOnWriteArraySet<>();

  Lease(ProviderRegistry registry) {
    this.registry = registry;
  }

  @Override
  public <P extends Provider> P get(Class<P> kind, String id) {
    return get(kind, id, List.of());
  }

  /** The same, for an id that stands at a key of the study. */
  public <P extends Provider> P get(Class<P> service, String id, List<String> key) {
    check();
    ProviderKind kind = ProviderKind.of(service);
    List<Registration> all =
        registry.ofKind(kind).stream().filter(own -> own.id().equals(id)).toList();
    List<Registration> plugins = all.stream().filter(own -> !own.origin().builtIn()).toList();
    List<Registration> found = plugins.isEmpty() ? all : plugins;
    String name = kind.word() + " `" + id + "`";
    if (found.isEmpty()) {
      String ids = String.join(", ", ids(service));
      String others = ids.isEmpty() ? "none is installed" : "the installed ones are " + ids;
      throw new InvalidStudyException(key, "there is no " + name + "; " + others);
    }
    if (found.size() > 1) {
      String bundles =
          found.stream()
              .map(own -> own.origin().bundle())
              .sorted()
              .collect(Collectors.joining(" and "));
      throw new InvalidStudyException(
          key,
          "the "
              + name
              + " is provided more than once, by the bundles "
              + bundles
              + "; keep only one");
    }
    if (found.size() < all.size()) {
      warnings.add(
          new Warning(
              "provider-shadowed",
              found.get(0)
                  + " is used in place of the built-in one of that id; remove the plug-in to use the built-in one"));
    }
    P provider = service.cast(found.get(0).provider());
    held.addIfAbsent(found.get(0));
    return provider;
  }

  @Override
  public List<String> ids(Class<? extends Provider> kind) {
    return ids(kind, kind);
  }

  @Override
  public List<String> ids(Class<? extends Provider> kind, Class<?> role) {
    return registry.ofKind(ProviderKind.of(kind)).stream()
        .filter(registration -> registration.isInstanceOf(role))
        .map(Registration::id)
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * The leased providers that bear on an answer, by kind and then by id. Where runs are made and
   * kept does not.
   */
  public List<UsedProvider> used() {
    return held.stream()
        .filter(each -> each.kind() != ProviderKind.EXECUTOR && each.kind() != ProviderKind.STORE)
        .sorted(Comparator.comparing(Registration::kind).thenComparing(Registration::id))
        .map(each -> new UsedProvider(each.installed(), each.origin().version()))
        .toList();
  }

  /** Keeps a warning that arose where one of them was served. */
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  /** What the user should know of them. */
  public List<Warning> warnings() {
    return warnings.stream().sorted(Comparator.comparing(Warning::message)).toList();
  }

  /** A leased provider and its bundle, for a message. */
  public String describe(Provider provider) {
    return held.stream()
        .filter(registration -> registration.provider().equals(provider))
        .findFirst()
        .orElseThrow()
        .toString();
  }

  /** Throws if a leased provider has gone away. */
  public void check() {
    for (Registration registration : held) {
      if (registration.isClosed()) {
        throw new StudyFailedException(
            registration
                + " was stopped or removed while the study ran; install it and run the study again");
      }
    }
  }

  /** Does some work, and turns whatever a provider throws into a failure that names its bundle. */
  public <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidStudyException
        | StudyFailedException
        | StudyCancelledException
        | UncheckedIOException known) {
      throw known;
    } catch (OutOfMemoryError full) {
      throw new StudyFailedException(
          "out of memory, with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; give Java more with -Xmx, or use fewer runs, inputs or outputs",
          full);
    } catch (RuntimeException | Error fault) {
      // A class that is loaded late from a bundle that has gone throws NoClassDefFoundError.
      check();
      throw new StudyFailedException(culprit(fault) + " failed: " + fault, fault);
    }
  }

  /** Providers call each other, so the innermost frame that belongs to one tells which failed. */
  private String culprit(Throwable fault) {
    for (StackTraceElement frame : fault.getStackTrace()) {
      String name = frame.getClassName();
      for (Function<Class<?>, String> prefix :
          List.<Function<Class<?>, String>>of(
              Class::getName, type -> type.getPackageName() + ".")) {
        for (Registration registration : held) {
          if (name.startsWith(prefix.apply(registration.provider().getClass()))) {
            return registration.toString();
          }
        }
      }
    }
    return "the study, with "
        + held.stream().map(Registration::toString).collect(Collectors.joining(", "))
        + ",";
  }
}
