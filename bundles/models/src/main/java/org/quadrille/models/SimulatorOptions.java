package org.quadrille.models;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Study;

/** The keys of {@code [model]} that every simulator shares. */
public final class SimulatorOptions {
  private static final Option<Duration> TIMEOUT =
      Option.duration("timeout", "The longest that one run may take; by default there is no limit");
  private static final Option<Integer> RETRIES =
      Option.integer("retries", "How often a failed run is tried again", 0, 100).withDefault(0);
  private static final Option<Integer> PARALLEL =
      Option.integer(
          "parallel", "How many runs at once; by default the number of threads", 1, 4096);
  private static final Option<Double> MAX_FAILED =
      Option.number(
              "max_failed", "Past this share of the budget in failed runs, the study stops", 0, 1)
          .withDefault(0.1);
  private static final Option<Boolean> RETRY_FAILED =
      Option.flag("retry_failed", "Try the failed runs in the run store again").withDefault(false);

  /** For a model that returns its values in an order. */
  public static final Option<List<String>> RETURNS =
      ModelOptions.texts(
          "returns",
          "Names for all that the model returns, if `outputs` holds only some, or formulas of them",
          "a list of names");

  /** A key of an entry of {@code read}. */
  public static final Option<Integer> LENGTH =
      Option.integer("length", "How many values a vector holds", 1, Study.MAX_OUTPUTS);

  /** Further files whose content is part of the model. */
  public static final Option<List<String>> DEPENDS =
      ModelOptions.texts(
          "depends",
          "Further files or folders whose content is part of the model",
          "a list of paths");

  /** Files whose changes cost no stored run. */
  public static final Option<List<String>> IGNORE =
      ModelOptions.texts(
          "ignore",
          "Files or folders that are no part of the model, such as a log or a plotting script",
          "a list of paths");

  /** A label that is part of the fingerprint. */
  public static final Option<String> VERSION =
      Option.text("version", "Any label; stored runs are reused only under the same one")
          .withDefault("");

  private SimulatorOptions() {}

  /** A descriptor with a simulator's own options, and then the shared ones. */
  public static Descriptor describe(String id, String help, Option<?>... own) {
    List<Option<?>> options = new ArrayList<>(List.of(own));
    options.addAll(
        List.of(
            ModelOptions.OUTPUTS,
            ModelOptions.FORMULAS,
            TIMEOUT,
            RETRIES,
            PARALLEL,
            MAX_FAILED,
            RETRY_FAILED,
            DEPENDS,
            IGNORE,
            VERSION));
    return new Descriptor(id, help, "", options);
  }

  /** One entry of {@code read}, checked against the keys that it may have. */
  public static Options entry(String name, Data entry, List<Option<?>> keys) {
    Descriptor descriptor = new Descriptor("read." + name, "", "", keys);
    return Options.of(descriptor, entry.asMap(), List.of("model", "read", name));
  }

  /** The policy that a study asks for. */
  public static Simulator.Policy policy(ModelRequest request) {
    Options options = request.options();
    return new Simulator.Policy(
        options.find(PARALLEL).orElse(request.settings().threads()),
        options.find(TIMEOUT),
        options.get(RETRIES),
        options.get(MAX_FAILED),
        options.get(RETRY_FAILED));
  }

  /** The failure of a run that took too long. */
  public static String timedOut(Duration timeout) {
    return "it did not end within the timeout of "
        + timeout.toString().substring(2).toLowerCase(Locale.ROOT);
  }
}
