package org.quadrille.formats.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Study;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyData;

/** The result's JSON format. Fields may be added to it; none changes its meaning. */
public final class ResultJson {
  /** The version of the format that is written. */
  static final int FORMAT = 1;

  private ResultJson() {}

  /** An answer as plain data: its result, and what made it. */
  public static Data toData(Answer answer) {
    Study study = answer.study();
    Data data = toData(answer.result());
    if (!answer.approximationRuns().isEmpty()) {
      Map<String, Long> cheaper = answer.approximationRuns();
      double cost = (double) (answer.result().runs().used() + answer.result().runs().failed());
      for (Approximation each : study.approximations()) {
        cost += each.cost() * (double) cheaper.getOrDefault(each.name(), 0L);
      }
      Data runs = data.table("runs").with("approximations", cheaper);
      data = data.with("runs", runs.with("cost", Math.rint(1e9 * cost) / 1e9));
    }

    if (!study.inputLabels().isEmpty() || !study.outputLabels().isEmpty()) {
      data =
          data.with(
              "labels",
              Data.EMPTY
                  .with("inputs", StudyData.labels(study.inputLabels()))
                  .with("outputs", StudyData.labels(study.outputLabels())));
    }
    Map<String, Data> measured = new LinkedHashMap<>();
    for (Input input : study.inputs()) {
      Measurements behind = study.measurements().get(input.name());
      if (behind != null) {
        String dist = DistributionTables.toData(input.distribution()).text("dist");
        measured.put(input.name(), Data.EMPTY.with("dist", dist).with("count", behind.count()));
      }
    }
    data = measured.isEmpty() ? data : data.with("measurements", measured);
    return data.with("providers", answer.providers().stream().map(ResultJson::provider).toList());
  }

  private static Data provider(UsedProvider used) {
    InstalledProvider provider = used.provider();
    return Data.EMPTY
        .with("kind", provider.kind())
        .with("id", provider.descriptor().id())
        .with("bundle", provider.bundle())
        .with("version", used.version());
  }

  /** The result as plain data, in which NaN stands for null. */
  public static Data toData(Result result) {
    Result.Runs runs = result.runs();
    Data data =
        Data.EMPTY
            .with("format", FORMAT)
            .with("title", result.title())
            .with("seed", result.seed())
            .with("confidence", result.confidence())
            .with("seconds", result.seconds())
            .with(
                "runs",
                Data.EMPTY
                    .with("used", runs.used())
                    .with("failed", runs.failed())
                    .with("reused", runs.reused()))
            .with("outputs", each(result.outputs(), ResultJson::output));
    if (!result.series().isEmpty()) {
      data = data.with("series", each(result.series(), ResultJson::series));
    }
    data = data.with("warnings", result.warnings().stream().map(Warning::toData).toList());
    for (Section section : result.sections()) {
      data = data.with(section.key(), section.json());
    }
    return data;
  }

  /**
   * The result that {@link #toData} gave, in this or an earlier release.
   *
   * @throws InvalidStudyException when the data is damaged or from a later release
   */
  public static Result fromData(Data data) {
    return StoredResult.read(data);
  }

  /** The id of each kind of method. */
  public static Data toData(OutputResult.Methods methods) {
    return Data.EMPTY
        .with("sampler", methods.sampler())
        .with("surrogate", methods.surrogate())
        .with("strategy", methods.strategy())
        .with("sensitivity", methods.sensitivity());
  }

  /** The output that {@link #output(OutputResult)} gave. */
  public static OutputResult output(Data data) {
    return StoredResult.output(data);
  }

  /** One output as plain data. */
  public static Data output(OutputResult output) {

    Data data =
        Data.EMPTY
            .with("method", toData(output.method()))
            .with("mean", output.mean())
            .with("variance", output.variance())
            .with("fit", Data.EMPTY.with("q2", output.q2()))
            .with(
                "quantiles",
                output.quantiles().stream()
                    .map(q -> labelled("probability", q.probability(), q.estimate()))
                    .toList());
    if (output.exceedance().isPresent()) {
      OutputResult.Exceedance exceedance = output.exceedance().get();
      data = data.with("exceedance", labelled("limit", exceedance.limit(), exceedance.chance()));
    }
    data = withIndices(data, output.indices());
    Data details = output.details();
    if (output.noise().isPresent()) {
      data = data.with(OutputResult.Noise.KEY, details.table(OutputResult.Noise.KEY));
      details = details.without(OutputResult.Noise.KEY);
    }
    return details.asMap().isEmpty() ? data : data.with("details", details);
  }

  private static Data withIndices(Data output, Indices indices) {
    List<Data> pairs =
        indices.second().stream()
            .map(pair -> labelled("inputs", List.of(pair.one(), pair.other()), pair.index()))
            .toList();
    Data data =
        output
            .with("first", indices.first())
            .with("total", indices.total())
            .with("second", pairs)
            .with("groups", each(indices.groups(), ResultJson::group));
    return indices.measures().isEmpty() ? data : data.with("measures", indices.measures());
  }

  private static Data group(Indices.Group group) {
    return Data.EMPTY.with("closed", group.closed()).with("total", group.total());
  }

  private static Data series(Result.Series series) {
    return Data.EMPTY
        .with("elements", series.elements())
        .with("first", series.first())
        .with("total", series.total());
  }

  private static Data labelled(String key, Object label, Estimate estimate) {
    return Data.EMPTY
        .with(key, label)
        .with("value", estimate.value())
        .with("low", estimate.low())
        .with("high", estimate.high());
  }

  private static <V> Map<String, Data> each(Map<String, V> values, Function<V, Data> toData) {
    Map<String, Data> tables = new LinkedHashMap<>();
    values.forEach((name, value) -> tables.put(name, toData.apply(value)));
    return tables;
  }
}
