package org.quadrille.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudySource;
import org.quadrille.formats.text.OutputNames;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.report.text.Caveats;

/** What every report has: its head, its warnings, how to repeat it, and its scripts. */
final class Page {
  private static final int MOST_OF_A_CODE = 20;
  private static final int LONGEST_STUDY = 200_000;

  /** What to do, for the warnings whose own message tells only what happened. */
  private static final Map<String, String> ADVICE =
      Map.of(
          "failed-runs",
              "If such inputs cannot occur, narrow their distributions; if they can, fix the model there.",
          "constant-output", "If it should vary, check that the model really uses its inputs.");

  /** The policy lets the browser itself hold the page to asking for nothing. */
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;

  private Page() {}

  static Html begin(Study study, Set<String> outputs, String title, String subtitle) {
    return new Html(study, outputs)
        .markup(HEAD)
        .element("title", title)
        .markup("\n<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n")
        .element("h1", title)
        .element("p class=\"quiet\"", subtitle);
  }

  /** A box for each code. It shows its first warning, and holds the others folded. */
  static void warnings(Html html, Study study, List<Warning> warnings) {
    for (List<Warning> alike : Caveats.grouped(warnings)) {
      String code = alike.get(0).code();
      html.markup("\n<div class=\"warning\"><p>").bold("Warning (" + code + "): ");
      if (alike.size() > 1 && !Caveats.outputs(alike).isEmpty()) {
        html.message(
                "for " + OutputNames.listed(study, Caveats.outputs(alike)) + ". The first of them:")
            .markup("</p><p>");
      }
      warning(html, alike.get(0));
      if (alike.size() > 1) {
        html.markup("<details>").element("summary", "Show the others of this kind");
        alike.stream()
            .limit(MOST_OF_A_CODE)
            .skip(1)
            .forEach(other -> warning(html.markup("<p>"), other));
        html.text(IndexFigures.part(MOST_OF_A_CODE, alike.size(), "first")).markup("</details>");
      }
      if (ADVICE.containsKey(code)) {
        html.element("p", ADVICE.get(code));
      }
      html.markup("</div>");
    }
  }

  /** What follows a message's first line is a program's own output, such as a traceback. */
  private static void warning(Html html, Warning warning) {
    String[] parts = warning.message().split("\n", 2);
    html.message(parts[0].matches(".*[.?:]") ? parts[0] : parts[0] + ".").markup("</p>");
    if (parts.length > 1) {
      html.markup("<details>")
          .element("summary", "Show the details")
          .verbatim("pre class=\"output\"", parts[1].stripIndent())
          .markup("</details>");
    }
  }

  static void provenance(Html html, String command, Study source, List<UsedProvider> providers) {
    html.element("h2", "To repeat this")
        .element(
            "p",
            "Quadrille "
                + Product.version()
                + " on Java "
                + Runtime.version()
                + " ("
                + System.getProperty("os.name")
                + ", "
                + System.getProperty("os.arch")
                + ")"
                + (command.isEmpty() ? "." : ", called as"));
    if (!command.isEmpty()) {
      html.verbatim("pre", command);
    }
    html.element("h3", "Methods").markup("<ul>");
    for (UsedProvider used : providers) {
      InstalledProvider provider = used.provider();
      Descriptor method = provider.descriptor();
      html.markup("<li>")
          .text(provider.kind() + " ")
          .bold(method.id())
          .text(": ")
          .message(method.help())
          .element(
              "div class=\"quiet\"",
              (method.source().isEmpty()
                      ? ""
                      : "Source: " + method.source().replaceFirst("\\.$", "") + ". ")
                  + ("Bundle: " + provider.bundle() + " " + used.version()).strip())
          .markup("</li>");
    }
    html.markup("</ul>");
    String study = source.source().map(StudySource::text).orElse("");
    if (study.length() > LONGEST_STUDY) {
      study =
          study.substring(0, study.lastIndexOf('\n', LONGEST_STUDY) + 1)
              + "# The rest is too long for this page: keep the file with it.";
    }
    if (!study.isEmpty()) {
      html.element("h3", "The study").element("pre", study.stripTrailing());
    }
  }

  static void end(Html html, Writer writer) throws IOException {
    writer.write(html.toString());
    writer.write(
        "\n<noscript><p>The figures need JavaScript.</p></noscript>\n<footer>Figures are drawn with D3, whose licence is in this page's source.</footer>\n");
    writer.write("<script>\n/* D3\n" + resource("d3/LICENSE") + "*/\n");
    writer.write(resource("d3/d3.min.js"));
    for (String script : List.of("canvas.js", "figures.js", "page.js")) {
      writer.write("</script>\n<script>\n" + resource(script));
    }
    writer.write("</script>\n</body>\n</html>\n");
  }

  private static String resource(String name) {
    return TextFiles.resource(Page.class, name);
  }
}
