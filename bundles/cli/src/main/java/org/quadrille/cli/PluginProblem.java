package org.quadrille.cli;

/** A plug-in that did not start, and why. */
public record PluginProblem(String bundle, String reason) {}
