package org.quadrille.api.result;

/**
 * Something that limits the answer.
 *
 * @param code stable, for programs, such as {@code poor-fit}
 * @param message for people: what happened, and what to do about it
 */
public record Warning(String code, String message) {}
