package org.quadrille.report;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.io.Writer;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Exporter;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;

/** Writes the report, a page that needs no other file. */
@Component(service = Exporter.class)
@ProviderId("html")
@ServiceProvider(value = Exporter.class, resolution = Resolution.OPTIONAL)
public final class HtmlExporter implements Exporter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("html", "the report, one page to hand on");
  }

  @Override
  public String fileName() {
    return "report.html";
  }

  @Override
  public void write(Answer answer, Writer writer) throws IOException {
    StudyReport.write(answer, writer);
  }

  @Override
  public void write(ComparisonResult comparison, Writer writer) throws IOException {
    ComparisonReport.write(comparison, writer);
  }
}
