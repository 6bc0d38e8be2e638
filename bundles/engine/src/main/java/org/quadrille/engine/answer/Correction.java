package org.quadrille.engine.answer;

/** Allows for something that the methods behind a draft could not see. */
@FunctionalInterface
public interface Correction {
  /** Changes one output's draft. */
  void apply(OutputDraft draft);
}
