package org.quadrille.api.study;

/** An uncertain input, independent of all others. */
public record Input(String name, Distribution distribution) {}
