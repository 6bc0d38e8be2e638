package org.quadrille.engine.propagate;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;

/** An answer, as the engine puts it together. */
public record Outcome(
    Study study,
    Result result,
    Optional<Finding<Failure>> failure,
    Map<String, Long> approximationRuns,
    List<UsedProvider> providers,
    RunSample runs,
    RunSample failedRuns,
    Map<String, OutputDiagnostics> outputs,
    Optional<Data> surrogate,
    String command)
    implements Answer {
  @Override
  public Map<String, Diagnostics> diagnostics() {
    return Collections.unmodifiableMap(outputs);
  }

  /** The same runs, with other estimates or pictures. */
  public Outcome with(Result other, Map<String, OutputDiagnostics> pictures) {
    return new Outcome(
        study,
        other,
        failure,
        approximationRuns,
        providers,
        runs,
        failedRuns,
        pictures,
        surrogate,
        command);
  }
}
