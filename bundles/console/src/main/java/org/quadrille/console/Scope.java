package org.quadrille.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.quadrille.cli.Subcommand;
import org.quadrille.shell.Shell;

/** Offers each command to Gogo, as {@code quadrille:NAME}. */
@Component(service = {})
public final class Scope {
  static final String NAME = "quadrille";

  private final List<ServiceRegistration<?>> offered = new ArrayList<>();

  /** For Declarative Services. */
  @Activate
  public Scope(BundleContext context, @Reference Shell shell, @Reference ValueText text) {
    for (Subcommand command : Subcommand.ALL) {
      offered.add(
          register(context, new ScopeCommand(command.name(), shell, text), NAME, command.name()));
    }
  }

  @Deactivate
  void withdraw() {
    offered.forEach(ServiceRegistration::unregister);
  }

  static ServiceRegistration<?> register(
      BundleContext context, Object target, String scope, String... functions) {
    Map<String, Object> properties =
        Map.of(CommandProcessor.COMMAND_SCOPE, scope, CommandProcessor.COMMAND_FUNCTION, functions);
    return context.registerService(Object.class, target, FrameworkUtil.asDictionary(properties));
  }
}
