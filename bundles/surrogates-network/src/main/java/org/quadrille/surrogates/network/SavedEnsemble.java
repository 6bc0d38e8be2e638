package org.quadrille.surrogates.network;

import java.util.List;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.numerics.validation.SavedFit;
import org.quadrille.surrogates.network.training.Architecture;

/** An ensemble as plain data. A member names its scaling by its position. */
final class SavedEnsemble {
  private static final int VERSION = 1;
  private static final SavedFit SAVED = new SavedFit("network");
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
    SAVED.requireVersion(saved, "version", VERSION);
    List<Scaling> scalings =
        saved.tables("scalings").stream().map(entry -> scaling(entry, inputs)).toList();
    List<Ensemble.Member> members =
        saved.tables("members").stream().map(entry -> member(entry, scalings)).toList();
    SAVED.require(members.size() > 1, "members");
    return new Ensemble(members);
  }

  private static Scaling scaling(Data saved, int inputs) {
    List<Feature> features = saved.tables("features").stream().map(SavedEnsemble::feature).toList();
    SAVED.require(features.size() == inputs, "features");
    int sign = saved.integer("sign");
    SAVED.require(sign >= -1 && sign <= 1, "sign");
    return new Scaling(features, sign, scale(saved), SAVED.finite(saved, "highest"));
  }

  private static Feature feature(Data saved) {
    Object isLogarithm = saved.asMap().get("logarithm");
    SAVED.require(isLogarithm instanceof Boolean, "logarithm");
    return new Feature(Boolean.TRUE.equals(isLogarithm), scale(saved));
  }

  private static Ensemble.Member member(Data saved, List<Scaling> scalings) {
    int position = saved.integer("scaling");
    SAVED.require(position >= 0 && position < scalings.size(), "scaling");
    String layers = saved.text("layers");
    SAVED.require(layers.length() <= MOST_LETTERS && layers.matches("[rgp/]*"), "layers");
    Architecture architecture = Architecture.of(layers, scalings.get(position).features().size());
    double[] weights = SAVED.finite(saved.numbers("weights"), architecture.size(), "weights");
    return new Ensemble.Member(scalings.get(position), architecture, weights);
  }

  private static OutputScale scale(Data saved) {
    SAVED.require(SAVED.finite(saved, "unit") > 0, "unit");
    return new OutputScale(SAVED.finite(saved, "offset"), saved.number("unit"));
  }
}
