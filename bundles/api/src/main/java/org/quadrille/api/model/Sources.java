package org.quadrille.api.model;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Files beyond the fingerprint that may be part of a {@link Simulator}, such as the modules that a
 * solver imports. Their record is stored with the runs, which are reused only while none has
 * changed. One thread uses it at a time.
 */
@ConsumerType
public interface Sources {
  /** In a record, marks a file that the runs themselves write. It is not compared again. */
  String WRITTEN = "written";

  /** Each file's name, with a text that changes when the file does. */
  Map<String, String> record();

  /** Looks at the files again after a run, and says whether the {@link #record} has changed. */
  boolean refresh();

  /** The files of an earlier record that have changed, so that its runs must not be reused. */
  List<String> changedSince(Map<String, String> earlier);

  /** The files that have come or gone since an earlier record. They count as changed. */
  default List<String> doubtfulSince(Map<String, String> earlier) {
    return List.of();
  }
}
