package org.quadrille.console;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.quadrille.cli.Subcommand;
import org.quadrille.shell.Shell;

/** Offers each installed command to Gogo, as {@code quadrille:NAME}. */
@Component(service = {})
public final class Scope {
  static final String NAME = "quadrille";

  private final BundleContext context;
  private final Shell shell;
  private final ValueText text;
  private final Map<Subcommand, ServiceRegistration<?>> offered = new ConcurrentHashMap<>();

  /** For Declarative Services. */
  @Activate
  public Scope(BundleContext context, @Reference Shell shell, @Reference ValueText text) {
    this.context = context;
    this.shell = shell;
    this.text = text;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addCommand(Subcommand command) {
    offered.put(
        command,
        register(context, new ScopeCommand(command.name(), shell, text), NAME, command.name()));
  }

  void removeCommand(Subcommand command) {
    ServiceRegistration<?> registration = offered.remove(command);
    if (registration != null) {
      registration.unregister();
    }
  }

  static ServiceRegistration<?> register(
      BundleContext context, Object target, String scope, String... functions) {
    Map<String, Object> properties =
        Map.of(CommandProcessor.COMMAND_SCOPE, scope, CommandProcessor.COMMAND_FUNCTION, functions);
    return context.registerService(Object.class, target, FrameworkUtil.asDictionary(properties));
  }
}
