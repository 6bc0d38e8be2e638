package org.quadrille.api;

/**
 * How far a study has come.
 *
 * @param stage what is being done, in words for a person
 * @param done the model runs that have ended
 * @param total the most runs that the study will make
 */
public record Progress(String stage, long done, long total) {}
