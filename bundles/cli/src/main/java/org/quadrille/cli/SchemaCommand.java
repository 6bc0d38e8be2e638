package org.quadrille.cli;

import java.io.IOException;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.study.StudySchema;
import picocli.CommandLine.Command;

/** Prints the study file's JSON Schema, with the options of every installed provider. */
@Command
final class SchemaCommand implements Action {

  @Override
  public Object perform(Session session) throws IOException {
    Data schema = StudySchema.of(session.quadrille().providers());
    session.emit(Json.pretty(schema));
    return schema;
  }
}
