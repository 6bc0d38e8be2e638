package org.quadrille.engine.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Predictor;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.formats.study.DistributionTables;

/**
 * What {@link SurrogateFile} wrote, ready to predict.
 *
 * @param inputs all of the study's, constants too
 * @param outputs those that can be predicted
 * @param warnings what limits every prediction
 */
record SavedStudy(List<Input> inputs, List<Output> outputs, List<Warning> warnings) {
  private static final double POOR_FIT = 0.9;

  /**
   * One output.
   *
   * @param function its value at points that have a column for each input that varies
   * @param error how far off that may be; NaN when it is not known
   */
  record Output(String name, Function<double[][], double[]> function, double error) {}

  /**
   * Restores the file's content.
   *
   * @throws InvalidStudyException when it is damaged, from a later release or needs a plug-in
   */
  static SavedStudy of(Data saved, Providers providers) {
    int format = saved.integer("format");
    if (format > SurrogateFile.FORMAT) {
      throw new InvalidStudyException(
          "it has format " + format + ", from a later release; upgrade to use it");
    }
    List<Input> inputs =
        saved.tables("inputs").stream()
            .map(
                input ->
                    new Input(input.text("name"), DistributionTables.fromData(input.table("law"))))
            .toList();
    List<Input> varying = inputs.stream().filter(Input::varies).toList();
    List<Output> outputs = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    List<String> poor = new ArrayList<>();
    List<String> unbounded = new ArrayList<>();
    for (Data output : varying.isEmpty() ? List.<Data>of() : saved.tables("outputs")) {
      String name = output.text("name");
      if (output.has("constant")) {
        outputs.add(new Output(name, constant(output.number("constant")), 0));
      } else if (output.has("surrogate")) {
        Predictor predictor =
            providers
                .get(SurrogateFitter.class, output.text("surrogate"))
                .restore(output.table("data"), varying, providers);
        outputs.add(new Output(name, predictor::predict, output.number("error")));
        if (output.number("q2") < POOR_FIT) {
          poor.add(name);
        }
        if (Double.isNaN(output.number("error"))) {
          unbounded.add(name);
        }
      } else {
        missing.add(name);
      }
    }
    if (format < 1 || outputs.isEmpty()) {
      throw new InvalidStudyException("it holds no surrogate; run the study again to rewrite it");
    }
    return new SavedStudy(
        inputs,
        outputs,
        Stream.of(
                about(
                    missing,
                    "no-surrogate",
                    "the study fitted no surrogate, so there is no column"),
                about(
                    poor,
                    "poor-fit",
                    "the surrogate explains under 90% of the variance, so predictions are rough"),
                about(
                    unbounded,
                    "no-interval",
                    "the surrogate was not tried on unseen runs, so there are no bounds"))
            .flatMap(Optional::stream)
            .toList());
  }

  private static Function<double[][], double[]> constant(double value) {
    return points -> Arrays.stream(points[0]).map(ignored -> value).toArray();
  }

  private static Optional<Warning> about(List<String> outputs, String code, String message) {
    return outputs.stream()
        .findFirst()
        .map(
            first ->
                "`"
                    + first
                    + "`"
                    + (outputs.size() > 1 ? " and " + (outputs.size() - 1) + " more" : ""))
        .map(names -> new Warning(code, "for " + names + ", " + message));
  }
}
