package org.quadrille.surrogates.polynomial.fit;

/**
 * How much work a fit may do. It follows from the sizes alone, never from the clock, so that a
 * study gives the same answer on a busy machine. Work is counted in floating-point operations.
 *
 * @param adapts whether warps and kinks are learnt
 */
public record WorkBudget(int runs, int inputs, int outputs, boolean adapts) {
  /** Up to this many inputs each get a prior of their own; past it they are screened. */
  static final int MOST_STRONG_INPUTS = 30;

  /** So many runs tell enough of a prior, unless the inputs are many. */
  static final int LEARNING_RUNS = 256;

  /** For learning the priors of all outputs together: some ten seconds of one core. */
  private static final double BUDGET = 1e11;

  /** A search for a prior costs about as much as this many of its steps' factorisations. */
  private static final int LIKELIHOOD_EVALUATIONS = 110;

  /** The kernel matrix takes cubic time, and each input and output a few columns of memory. */
  public static int trainingLimit(int inputs, int outputs) {
    int forOutputs = outputs > 1000 ? 512 : outputs > 100 ? 1024 : 2048;
    return Math.min(forOutputs, 2_500_000 / inputs);
  }

  /** The most terms in a control that is evaluated at so many later runs. */
  public static int controlTerms(long laterRuns, int outputs) {
    return (int) Math.max(50, Math.min(1e6, 1e10 / Math.max(1, laterRuns) / outputs));
  }

  public boolean screens() {
    return inputs > MOST_STRONG_INPUTS;
  }

  /** The runs that a prior is learnt from. */
  public int learningRuns() {
    int enough = screens() ? Math.min(1024, Math.max(512, 2 * inputs)) : 12 * inputs + 8;
    return Math.min(runs, Math.max(LEARNING_RUNS, enough));
  }

  /** How many priors are learnt. When the outputs are more, neighbours share one. */
  public int priors() {
    double n = runs;
    double each = learningWork() + n * n * n;
    return (int) Math.max(2, Math.min(64, BUDGET / each));
  }

  /** How many terms of a Bayesian fit are written out. */
  public int writtenTerms() {
    return (int) Math.max(3.0 * runs, Math.min(Math.max(16.0 * runs, 2048), 4e9 / outputs / runs));
  }

  /** The most terms of a sparse fit, whose work grows with their square. */
  public int sparseTerms() {
    double affordable = Math.sqrt(BUDGET / 100 / outputs / runs);
    return (int) Math.min(runs - 3, Math.max(affordable, Math.min(inputs + 8, 4 * affordable)));
  }

  /** The most terms of a sparse fit that has a Bayesian one beside it. */
  public int briefTerms() {
    return Math.min(sparseTerms(), Math.max(inputs + 8, Math.min(runs / 3, 48 + inputs)));
  }

  /** The most candidates that a sparse fit keeps in view. */
  public int sparseCandidates() {
    return (int) Math.max(3.0 * inputs + 100, Math.min(4000, 2e8 / outputs / runs));
  }

  /** Into how many folds to split the runs to validate a sparse fit. */
  public int sparseFolds() {
    return runs <= 512 && outputs <= 100 ? 8 : 4;
  }

  /** Whether a sparse fit that looks better than the Bayesian one may be validated. */
  public boolean affordsContest() {
    return (double) outputs * runs <= 50_000;
  }

  private double learningWork() {
    double n = learningRuns();
    return LIKELIHOOD_EVALUATIONS * n * n * (n + 32 * Math.min(inputs, MOST_STRONG_INPUTS));
  }
}
