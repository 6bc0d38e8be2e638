package org.quadrille.api.study;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.InvalidStudyException;

/** The file that a study was read from. */
@ProviderType
public interface StudySource {
  /** The file, as it was named. */
  Path path();

  /** The file's text, without the settings. */
  String text();

  /**
   * The study of this file under further settings.
   *
   * @throws InvalidStudyException with the line or the setting at fault
   */
  Study with(List<Setting> settings);

  /** The same mistake, with the line or the setting that gave its key before its message. */
  InvalidStudyException locate(InvalidStudyException mistake);
}
