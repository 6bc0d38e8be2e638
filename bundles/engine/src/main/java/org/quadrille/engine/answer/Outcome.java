package org.quadrille.engine.answer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;

/** A sealed answer. */
record Outcome(
    Study study,
    Result result,
    boolean isSteeredByQuestion,
    Map<String, Long> approximationRuns,
    List<UsedProvider> providers,
    RunSample runs,
    RunSample failedRuns,
    Map<String, Diagnostics> diagnostics,
    List<Data> inputFigures,
    Optional<Data> surrogate,
    String command)
    implements Answer {}
