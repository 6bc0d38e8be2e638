package org.quadrille.launcher;

import java.io.StringReader;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.Bundle;
import org.xml.sax.InputSource;
import org.xml.sax.helpers.DefaultHandler;

/** Loads on a second core what start-up is about to need. Nothing depends on its success. */
final class Preloading {
  private Preloading() {}

  /** Declarative Services reads each component's description with it. */
  static void xmlParser() {
    inBackground(
        () -> {
          SAXParserFactory.newDefaultInstance()
              .newSAXParser()
              .parse(new InputSource(new StringReader("<a b='c'/>")), new DefaultHandler());
          return null;
        });
  }

  /**
   * Its class files are too old for a class-data archive, so each start loads and verifies them.
   */
  static void picocli(Bundle picocli) {
    inBackground(
        () -> {
          Object command =
              picocli
                  .loadClass("picocli.CommandLine$Model$CommandSpec")
                  .getMethod("create")
                  .invoke(null);
          command
              .getClass()
              .getMethod("mixinStandardHelpOptions", boolean.class)
              .invoke(command, true);
          Class<?> parser = picocli.loadClass("picocli.CommandLine");
          Object line = parser.getConstructor(Object.class).newInstance(command);
          return parser
              .getMethod("parseArgs", String[].class)
              .invoke(line, (Object) new String[] {"--help"});
        });
  }

  private static void inBackground(Callable<?> work) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new FutureTask<>(work), "preloading");
      thread.setDaemon(true);
      thread.start();
    }
  }
}
