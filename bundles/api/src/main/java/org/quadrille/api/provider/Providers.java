package org.quadrille.api.provider;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.quadrille.api.InvalidStudyException;

/**
 * Finds other providers for one study, in a framework or on a class path. What it hands out is
 * leased: if such a provider goes away, the study ends with a message that says so.
 */
@ProviderType
public interface Providers {
  /**
   * The provider of a kind with an id.
   *
   * @throws InvalidStudyException when there is none, or more than one
   */
  <P extends Provider> P get(Class<P> kind, String id);

  /** The ids of a kind that are installed, in alphabetical order. */
  List<String> ids(Class<? extends Provider> kind);

  /**
   * Those of them whose provider also implements another interface. In a study, none is created or
   * leased for the answer.
   */
  default List<String> ids(Class<? extends Provider> kind, Class<?> role) {
    return ids(kind).stream().filter(id -> role.isInstance(get(kind, id))).toList();
  }
}
