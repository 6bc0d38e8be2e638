package org.quadrille.cli.init;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.result.Data;
import org.quadrille.cli.Action;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.study.StudySchema;
import picocli.CommandLine.Command;

/** Prints the study file's JSON Schema, with the options of every installed provider. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class SchemaCommand implements Subcommand {
  @Override
  public String name() {
    return "schema";
  }

  @Override
  public String summary() {
    return "print the study file's JSON Schema, for an editor";
  }

  @Override
  public Action newAction() {
    return new Schema();
  }

  @Command
  private static final class Schema implements Action {
    @Override
    public Object perform(Session session) throws IOException {
      Data schema = StudySchema.of(session.quadrille().providers());
      session.emit(Json.pretty(schema));
      return schema;
    }
  }
}
