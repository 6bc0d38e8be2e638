package org.quadrille.formats.json;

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

/** Writes the result for programs. */
@Component(service = Exporter.class)
@ProviderId("json")
@ServiceProvider(value = Exporter.class, resolution = Resolution.OPTIONAL)
public final class JsonExporter implements Exporter {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of("json", "the result, for programs");
  }

  @Override
  public String fileName() {
    return "result.json";
  }

  @Override
  public void write(Answer answer, Writer writer) throws IOException {
    writer.write(Json.pretty(ResultJson.toData(answer)).stripTrailing() + "\n");
  }

  @Override
  public void write(ComparisonResult comparison, Writer writer) throws IOException {
    writer.write(Json.pretty(comparison.data()));
  }
}
