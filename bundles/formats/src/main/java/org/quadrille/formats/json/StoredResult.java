package org.quadrille.formats.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;

/** Reads a result back. It passes over fields that it does not know. */
final class StoredResult {
  /** Every other table of a result answers a question. */
  private static final Set<String> TABLES =
      Set.of("runs", "outputs", "series", "labels", "measurements");

  private StoredResult() {}

  static Result read(Data data) {
    if (data.integer("format") != ResultJson.FORMAT) {
      throw new InvalidStudyException(
          "this result has format "
              + data.integer("format")
              + "; a later release of Quadrille reads it");
    }
    Data runs = data.table("runs");
    return new Result(
        data.text("title"),
        whole(data, "seed"),
        data.number("confidence"),
        data.number("seconds"),
        new Result.Runs(whole(runs, "used"), whole(runs, "failed"), whole(runs, "reused")),
        each(data.table("outputs"), StoredResult::output),
        each(optional(data, "series"), StoredResult::series),
        data.tables("warnings").stream().map(Warning::of).toList(),
        sections(data));
  }

  private static List<Section> sections(Data data) {
    return data.asMap().keySet().stream()
        .filter(key -> !TABLES.contains(key))
        .flatMap(key -> data.findTable(key).map(json -> Section.of(key, key, json)).stream())
        .toList();
  }

  static OutputResult output(Data output) {
    Data method = output.table("method");
    Data details = optional(output, "details");
    return new OutputResult(
        new OutputResult.Methods(
            method.text("sampler"),
            method.text("surrogate"),
            method.text("strategy"),
            method.text("sensitivity")),
        output.estimate("mean"),
        output.estimate("variance"),
        output.table("fit").number("q2"),
        output.tables("quantiles").stream()
            .map(own -> new OutputResult.Quantile(own.number("probability"), Estimate.of(own)))
            .toList(),
        output
            .findTable("exceedance")
            .map(own -> new OutputResult.Exceedance(own.number("limit"), Estimate.of(own))),
        new Indices(
            estimates(output.table("first")),
            estimates(output.table("total")),
            output.tables("second").stream().map(StoredResult::pair).toList(),
            each(
                output.table("groups"),
                group -> new Indices.Group(group.estimate("closed"), group.estimate("total"))),
            each(optional(output, "measures"), StoredResult::estimates)),
        output
            .findTable(OutputResult.Noise.KEY)
            .map(noise -> details.with(OutputResult.Noise.KEY, noise))
            .orElse(details));
  }

  private static Indices.Pair pair(Data pair) {
    List<String> inputs = pair.texts("inputs");
    if (inputs.size() != 2) {
      throw new InvalidStudyException("`inputs` of a second-order index must hold two names");
    }
    return new Indices.Pair(inputs.get(0), inputs.get(1), Estimate.of(pair));
  }

  private static Result.Series series(Data series) {
    return new Result.Series(
        series.texts("elements"),
        estimates(series.table("first")),
        estimates(series.table("total")));
  }

  private static Map<String, Estimate> estimates(Data table) {
    return each(table, Estimate::of);
  }

  private static Data optional(Data data, String key) {
    return data.has(key) ? data.table(key) : Data.EMPTY;
  }

  private static long whole(Data data, String key) {
    if (data.asMap().get(key) instanceof Long whole) {
      return whole;
    }
    throw new InvalidStudyException("`" + key + "` must hold a whole number");
  }

  private static <V> Map<String, V> each(Data tables, Function<Data, V> read) {
    Map<String, V> values = new LinkedHashMap<>();
    tables.asMap().keySet().forEach(name -> values.put(name, read.apply(tables.table(name))));
    return values;
  }
}
