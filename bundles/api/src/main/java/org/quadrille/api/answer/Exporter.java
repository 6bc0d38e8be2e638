package org.quadrille.api.answer;

import java.io.IOException;
import java.io.Writer;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.provider.Provider;

/**
 * Writes an answer in one format. The commands give each installed exporter's file to the out
 * folder.
 */
@ConsumerType
public interface Exporter extends Provider {
  /** The name of its file, without a folder, such as {@code result.json}. */
  String fileName();

  /** Writes an answer, and leaves the writer open. */
  void write(Answer answer, Writer writer) throws IOException;

  /** Writes a comparison, and leaves the writer open. */
  default void write(ComparisonResult comparison, Writer writer) throws IOException {
    throw new InvalidStudyException(
        "the exporter `" + descriptor().id() + "` cannot write a comparison");
  }
}
