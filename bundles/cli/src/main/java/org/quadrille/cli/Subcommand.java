package org.quadrille.cli;

import org.osgi.annotation.versioning.ConsumerType;

/** A command, as a stateless service. Its flags are read only when it is called. */
@ConsumerType
public interface Subcommand {
  /** What users type. */
  String name();

  /** Its job, in one line. */
  String summary();

  /** A fresh object, whose picocli annotations declare the command's flags. */
  Action newAction();
}
