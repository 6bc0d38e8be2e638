package org.quadrille.runtime;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Finds the bundles that are written against the API, and whose components are not all up. */
@Component
public final class IdleBundles implements FaultSource {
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
        .filter(Diagnosis::importsTheApi)
        .flatMap(bundle -> reason(bundle).map(reason -> Fault.of(bundle, reason)).stream())
        .toList();
  }

  private Optional<String> reason(Bundle bundle) {
    return switch (bundle.getState()) {
      case Bundle.INSTALLED, Bundle.RESOLVED ->
          Diagnosis.missing(bundle, Diagnosis.wiring(context))
              .or(() -> Optional.of("it is installed, but not started"));
      case Bundle.ACTIVE -> componentFailure(bundle);
      default -> Optional.empty();
    };
  }

  private Optional<String> componentFailure(Bundle bundle) {
    Collection<ComponentDescriptionDTO> declared = components.getComponentDescriptionDTOs(bundle);
    if (declared.isEmpty()) {
      return Optional.of("none of the components that its manifest names could be read");
    }
    return declared.stream()
        .flatMap(component -> components.getComponentConfigurationDTOs(component).stream())
        .flatMap(configuration -> failure(configuration).stream())
        .findFirst();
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
