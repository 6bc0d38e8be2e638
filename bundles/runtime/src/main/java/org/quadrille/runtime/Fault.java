package org.quadrille.runtime;

import org.osgi.framework.Bundle;

/**
 * A plug-in that is not running, or not all of it. It is text alone, so that it keeps no class
 * loader alive.
 */
public record Fault(String bundle, String reason) {
  /** A fault of an installed bundle, which is named together with its file. */
  public static Fault of(Bundle bundle, String reason) {
    String location = bundle.getLocation();
    String file = location.substring(location.lastIndexOf('/') + 1);
    String name = bundle.getSymbolicName();
    return new Fault(
        name == null ? file : file.endsWith(".jar") ? name + " (" + file + ")" : name, reason);
  }
}
