package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.text.TextFiles;

/** Opens a page in headless Chromium, and tells what {@code probe.js} finds in it. */
final class Browser {
  private Browser() {}

  /** What the page showed, and all that it wrote to the console. A refused request goes there. */
  record Visit(Data found, List<String> console) {
    Data figure(String title) {
      return found.tables("figures").stream()
          .filter(figure -> figure.text("title").equals(title))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no figure " + title));
    }
  }

  static Visit open(String page, Path folder) throws IOException, InterruptedException {
    Path chromium = Installed.program("chromium", "chromium-browser");
    Path probed =
        Files.writeString(
            folder.resolve("probed.html"),
            page.replace(
                "</body>",
                "<script>" + TextFiles.resource(Browser.class, "probe.js") + "</script></body>"));
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--window-size=1000,800",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--dump-dom", probed.toUri().toString()));
    Path dom = folder.resolve("dom.html");
    Path log = folder.resolve("chromium.log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("chromium ended").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
    Matcher found = Pattern.compile("data-probe=\"([^\"]+)\"").matcher(Files.readString(dom));
    List<String> lines = Files.readAllLines(log);
    List<String> console = lines.stream().filter(line -> line.contains(":CONSOLE")).toList();
    assertThat(found.find())
        .as("the probe ended: %s", console.isEmpty() ? lines : console)
        .isTrue();
    return new Visit(
        Json.read(
            new String(Base64.getDecoder().decode(found.group(1)), StandardCharsets.US_ASCII)),
        console);
  }
}
