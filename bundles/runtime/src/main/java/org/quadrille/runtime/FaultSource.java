package org.quadrille.runtime;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that knows of plug-ins that are not running. */
@ConsumerType
public interface FaultSource {
  /** The faults as they are now. */
  List<Fault> faults();
}
