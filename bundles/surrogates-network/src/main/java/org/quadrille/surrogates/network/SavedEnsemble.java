package org.quadrille.surrogates.network;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.surrogates.network.training.Architecture;

/** An ensemble as plain data. A member names its scaling by its position. */
final class SavedEnsemble {
  private static final int VERSION = 1;
  private static final int MOST_LETTERS = 200;

  private SavedEnsemble() {}

  static Data write(Ensemble ensemble) {
    List<Scaling> scalings =
        ensemble.members().stream().map(Ensemble.Member::scaling).distinct().toList();
    return Data.EMPTY
        .with("version", VERSION)
        .with("scalings", scalings.stream().map(SavedEnsemble::write).toList())
        .with(
            "members",
            ensemble.members().stream()
                .map(
                    member ->
                        Data.EMPTY
                            .with("scaling", scalings.indexOf(member.scaling()))
                            .with("layers", member.architecture().layers())
                            .with("weights", member.weights()))
                .toList());
  }

  private static Data write(Scaling scaling) {
    return write(scaling.output())
        .with("sign", scaling.sign())
        .with("highest", scaling.highest())
        .with(
            "features",
            scaling.features().stream()
                .map(feature -> write(feature.scale()).with("logarithm", feature.isLogarithm()))
                .toList());
  }

  private static Data write(OutputScale scale) {
    return Data.EMPTY.with("offset", scale.offset()).with("unit", scale.unit());
  }

  static Ensemble read(Data saved, int inputs) {
    int version = saved.integer("version");
    if (version > VERSION) {
      throw new InvalidStudyException(
          "the saved network has version " + version + ", from a later release; upgrade to use it");
    }
    require(version >= 1, "version");
    List<Scaling> scalings =
        saved.tables("scalings").stream().map(entry -> scaling(entry, inputs)).toList();
    List<Ensemble.Member> members =
        saved.tables("members").stream().map(entry -> member(entry, scalings)).toList();
    require(members.size() > 1, "members");
    return new Ensemble(members);
  }

  private static Scaling scaling(Data saved, int inputs) {
    List<Feature> features = saved.tables("features").stream().map(SavedEnsemble::feature).toList();
    require(features.size() == inputs, "features");
    int sign = saved.integer("sign");
    require(sign >= -1 && sign <= 1, "sign");
    return new Scaling(features, sign, scale(saved), finite(saved, "highest"));
  }

  private static Feature feature(Data saved) {
    Object isLogarithm = saved.asMap().get("logarithm");
    require(isLogarithm instanceof Boolean, "logarithm");
    return new Feature(Boolean.TRUE.equals(isLogarithm), scale(saved));
  }

  private static Ensemble.Member member(Data saved, List<Scaling> scalings) {
    int position = saved.integer("scaling");
    require(position >= 0 && position < scalings.size(), "scaling");
    String layers = saved.text("layers");
    require(layers.length() <= MOST_LETTERS && layers.matches("[rgp/]*"), "layers");
    Architecture architecture = Architecture.of(layers, scalings.get(position).features().size());
    double[] weights = saved.numbers("weights");
    require(
        weights.length == architecture.size() && Arrays.stream(weights).allMatch(Double::isFinite),
        "weights");
    return new Ensemble.Member(scalings.get(position), architecture, weights);
  }

  private static OutputScale scale(Data saved) {
    require(finite(saved, "unit") > 0, "unit");
    return new OutputScale(finite(saved, "offset"), saved.number("unit"));
  }

  private static double finite(Data saved, String key) {
    require(Double.isFinite(saved.number(key)), key);
    return saved.number(key);
  }

  private static void require(boolean holds, String key) {
    if (!holds) {
      throw new InvalidStudyException(
          "`" + key + "` of the saved network is damaged; run the study again to rewrite it");
    }
  }
}
