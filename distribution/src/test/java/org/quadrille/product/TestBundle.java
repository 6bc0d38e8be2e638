package org.quadrille.product;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** A third party's bundle, with one of the classes in {@code fixture} as its component. */
final class TestBundle {
  static final String IMPORTS =
      "org.quadrille.api,org.quadrille.api.method,org.quadrille.api.provider,"
          + "org.quadrille.api.result,org.quadrille.api.study";

  private static final String FIXTURES = "org/quadrille/product/fixture/";

  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  TestBundle(String name, Class<?> component) throws Exception {
    header("Manifest-Version", "1.0");
    header("Bundle-ManifestVersion", "2");
    header("Bundle-SymbolicName", name);
    header("Import-Package", IMPORTS);
    header("Service-Component", "component.xml");
    Class<?> implementer = component;
    while (implementer.getInterfaces().length == 0) {
      implementer = implementer.getSuperclass();
    }
    entry(
        "component.xml",
        """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s">
          <service><provide interface="%s"/></service>
          <implementation class="%s"/>
        </scr:component>
        """
            .formatted(name, implementer.getInterfaces()[0].getName(), component.getName())
            .getBytes(StandardCharsets.UTF_8));
    try (Stream<Path> classes = Files.list(Path.of(component.getResource("").toURI()))) {
      for (Path file : classes.toList()) {
        entry(FIXTURES + file.getFileName(), Files.readAllBytes(file));
      }
    }
  }

  /** Sets a header, or with null removes it. */
  TestBundle header(String name, String value) {
    manifest.getMainAttributes().putValue(name, value);
    manifest.getMainAttributes().values().removeIf(given -> given == null);
    return this;
  }

  TestBundle entry(String name, byte[] content) {
    entries.put(name, content);
    return this;
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        jar.putNextEntry(new JarEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Puts it in place whole, so that no test sees half of it by chance. */
  void deploy(Path jar) throws IOException {
    Path hidden = Files.write(jar.resolveSibling(".copying"), bytes());
    Files.move(hidden, jar, StandardCopyOption.ATOMIC_MOVE);
  }
}
