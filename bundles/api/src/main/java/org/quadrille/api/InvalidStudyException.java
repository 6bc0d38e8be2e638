package org.quadrille.api;

import java.util.List;

/** A study, a file or a call is wrong. The message names the cause and the fix. */
public final class InvalidStudyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String[] key;

  /** A mistake that belongs to no single key. */
  public InvalidStudyException(String message) {
    this(List.of(), message);
  }

  /** A mistake at a key of the study, such as {@code ["inputs", "E", "sd"]}. */
  public InvalidStudyException(List<String> key, String message) {
    super(message);
    this.key = key.toArray(String[]::new);
  }

  /** The path of the key at fault, from which a study file finds the line; it may be empty. */
  public List<String> key() {
    return List.of(key);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
