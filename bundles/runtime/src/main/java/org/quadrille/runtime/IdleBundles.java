package org.quadrille.runtime;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.quadrille.api.provider.Provider;

/** Finds the bundles that are written against the API, and whose components are not all up. */
@Component
public final class IdleBundles implements FaultSource {
  private static final String API = "org.quadrille.api";

  private final BundleContext context;
  private final ServiceComponentRuntime components;

  /** For Declarative Services. */
  @Activate
  public IdleBundles(BundleContext context, @Reference ServiceComponentRuntime components) {
    this.context = context;
    this.components = components;
  }

  @Override
  public List<Fault> faults() {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> bundle.getHeaders("").get(ComponentConstants.SERVICE_COMPONENT) != null)
        .filter(this::concernsQuadrille)
        .flatMap(bundle -> reason(bundle).map(reason -> Fault.of(bundle, reason)).stream())
        .toList();
  }

  /** A manifest may lack its imports, so a service of the API counts too. */
  private boolean concernsQuadrille(Bundle bundle) {
    String imports = bundle.getHeaders("").get(Constants.IMPORT_PACKAGE);
    return (imports != null && imports.contains(API))
        || components.getComponentDescriptionDTOs(bundle).stream()
            .flatMap(component -> Arrays.stream(component.serviceInterfaces))
            .anyMatch(service -> service.startsWith(API));
  }

  private Optional<String> reason(Bundle bundle) {
    return switch (bundle.getState()) {
      case Bundle.INSTALLED, Bundle.RESOLVED ->
          Diagnosis.missing(bundle, Diagnosis.wiring(context))
              .or(() -> Optional.of("it is installed, but not started"));
      case Bundle.ACTIVE -> foreignApi(bundle).or(() -> componentFailure(bundle));
      default -> Optional.empty();
    };
  }

  /** The framework hides such a bundle's services from the engine, without a word. */
  private static Optional<String> foreignApi(Bundle bundle) {
    if (bundle.getEntry(Provider.class.getName().replace('.', '/') + ".class") == null) {
      return Optional.empty();
    }
    try {
      return bundle.loadClass(Provider.class.getName()).equals(Provider.class)
          ? Optional.empty()
          : Optional.of(
              "it holds its own copy of Quadrille's API; leave that out of the jar, and import it");
    } catch (ClassNotFoundException | LinkageError | IllegalStateException damagedOrGone) {
      return Optional.empty();
    }
  }

  private Optional<String> componentFailure(Bundle bundle) {
    Collection<ComponentDescriptionDTO> declared = components.getComponentDescriptionDTOs(bundle);
    if (declared.isEmpty()) {
      return Optional.of("none of the components that its manifest names could be read");
    }
    return declared.stream()
        .flatMap(component -> components.getComponentConfigurationDTOs(component).stream())
        .filter(configuration -> configuration.state != ComponentConfigurationDTO.ACTIVE)
        .flatMap(
            configuration ->
                failure(configuration)
                    .or(() -> unloadable(bundle, configuration.description.implementationClass))
                    .stream())
        .findFirst();
  }

  /** Declarative Services only logs this, and goes on calling the component satisfied. */
  private static Optional<String> unloadable(Bundle bundle, String name) {
    try {
      bundle.loadClass(name);
      return Optional.empty();
    } catch (ClassNotFoundException | LinkageError | IllegalStateException failure) {
      return Optional.of("its class " + name + " cannot be loaded: " + Diagnosis.cause(failure));
    }
  }

  private static Optional<String> failure(ComponentConfigurationDTO component) {
    String name = component.description.name;
    return switch (component.state) {
      case ComponentConfigurationDTO.FAILED_ACTIVATION ->
          Optional.of(name + " could not be created: " + Diagnosis.cause(component.failure));
      case ComponentConfigurationDTO.UNSATISFIED_REFERENCE ->
          Optional.of(name + " waits for a service: " + awaited(component));
      default -> Optional.empty();
    };
  }

  private static String awaited(ComponentConfigurationDTO component) {
    List<String> names =
        Arrays.stream(component.unsatisfiedReferences).map(reference -> reference.name).toList();
    return Arrays.stream(component.description.references)
        .filter(reference -> names.contains(reference.name))
        .map(reference -> reference.interfaceName)
        .collect(Collectors.joining(", "));
  }
}
