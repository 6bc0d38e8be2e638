package org.quadrille.cli;

import java.util.List;
import java.util.function.Supplier;

/**
 * A command.
 *
 * @param summary its job, in one line
 * @param action gives a fresh object, whose picocli annotations declare the command's flags
 */
public record Subcommand(String name, String summary, Supplier<Action> action) {
  /** All of them, in the order of the help. */
  public static final List<Subcommand> ALL =
      List.of(
          new Subcommand("init", "write a commented study to start from", InitCommand::new),
          new Subcommand("run", "run a study, and answer its question", RunCommand::new),
          new Subcommand(
              "analyze",
              "the same answer from a table of runs that exist already",
              AnalyzeCommand::new),
          new Subcommand(
              "fit",
              "print the distributions and correlations that fit measurements",
              FitCommand::new),
          new Subcommand(
              "check",
              "show a study's plan, make one trial run, and tell the time to expect",
              CheckCommand::new),
          new Subcommand(
              "sample",
              "print a study's points as CSV, to run the model yourself",
              SampleCommand::new),
          new Subcommand(
              "suggest",
              "print the most useful next runs as CSV, to make them yourself",
              SuggestCommand::new),
          new Subcommand(
              "predict", "evaluate a saved surrogate at new points", PredictCommand::new),
          new Subcommand(
              "whatif",
              "the answer under other distributions, with no further run",
              WhatIfCommand::new),
          new Subcommand(
              "compare",
              "try several methods over many seeds: error, coverage and time",
              CompareCommand::new),
          new Subcommand(
              "list", "show the installed methods, or the options of one", ListCommand::new),
          new Subcommand(
              "cancel", "cancel the jobs that a study left on a cluster", CancelCommand::new),
          new Subcommand(
              "completion", "print the completion script for bash and zsh", CompletionCommand::new),
          new Subcommand(
              "schema", "print the study file's JSON Schema, for an editor", SchemaCommand::new),
          new Subcommand(
              "serve",
              "take commands as JSON on stdin, as from the Python package",
              ServeCommand::new));
}
