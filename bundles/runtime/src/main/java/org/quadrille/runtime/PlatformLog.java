package org.quadrille.runtime;

import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/** Writes to the Log Service if there is one. Without it, none of its classes is loaded. */
record PlatformLog(BundleContext context) {
  private static final String SERVICE = "org.osgi.service.log.LoggerFactory";

  enum Level {
    DEBUG,
    INFO,
    WARN,
    ERROR
  }

  boolean isPresent() {
    try {
      return context.getServiceReference(SERVICE) != null;
    } catch (IllegalStateException stopped) {
      return false;
    }
  }

  void write(Level level, String message) {
    try {
      ServiceReference<?> reference = context.getServiceReference(SERVICE);
      Object service = reference == null ? null : context.getService(reference);
      if (service != null) {
        Entry.write(service, level, message);
        context.ungetService(reference);
      }
    } catch (IllegalStateException stopped) {
      // A study may end after this bundle has, and must give its own failure.
    }
  }

  private static final class Entry {
    private Entry() {}

    static void write(Object service, Level level, String message) {
      Logger logger = ((LoggerFactory) service).getLogger("org.quadrille");
      // The message is no format, since it may hold a user's braces.
      switch (level) {
        case DEBUG -> logger.debug("{}", message);
        case INFO -> logger.info("{}", message);
        case WARN -> logger.warn("{}", message);
        case ERROR -> logger.error("{}", message);
      }
    }
  }
}
