package org.example.capability;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/**
 * The process capability index Cpk: the distance from an output's mean to its nearer specification
 * limit, in units of three standard deviations.
 */
@Component(service = Question.class)
@ProviderId(Capability.ID)
@ServiceProvider(value = Question.class, resolution = Resolution.OPTIONAL)
public final class Capability implements Question {
  static final String ID = "capability";

  private static final Option<String> OUTPUT =
      Option.text("output", "the output that is specified");
  private static final Option<Double> LOWER =
      Option.number("lower", "its lower specification limit", -1e300, 1e300);
  private static final Option<Double> UPPER =
      Option.number("upper", "its upper specification limit", -1e300, 1e300);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID, "whether an output stays within its specification", OUTPUT, LOWER, UPPER)
        .citing("Kane, Process capability indices");
  }

  @Override
  public void check(ExperimentContext context) {
    Options options = context.setup().options();
    context.output(options.get(OUTPUT), List.of(ID, OUTPUT.name()));
    if (options.get(LOWER) >= options.get(UPPER)) {
      throw options.invalid(LOWER, "`lower` must be below `upper`");
    }
  }

  @Override
  public Optional<Section> answer(ExperimentContext context, Answer propagated) {
    Options options = context.setup().options();
    String name = options.get(OUTPUT);
    OutputResult output = propagated.result().output(name);
    double lower = options.get(LOWER);
    double upper = options.get(UPPER);
    Estimate cpk = cpk(output.mean(), output.variance(), lower, upper);
    Text sentence =
        Text.of(
            "The capability index Cpk of {} is {}.",
            new Names(context.study()).outputInWords(name),
            Text.finding(Digits.brief(cpk)));
    Section section =
        Section.of(ID, "Process capability", Data.EMPTY.with("output", name).with("cpk", cpk))
            .paragraph(sentence)
            .quantity("Cpk", Digits.brief(cpk));
    return Optional.of(
        Optional.ofNullable(propagated.diagnostics().get(name))
            .flatMap(Diagnostics::histogram)
            .map(histogram -> section.figure(figure(name, histogram, lower, upper)))
            .orElse(section));
  }

  /** Its interval holds the index of every mean and variance within theirs. */
  private static Estimate cpk(Estimate mean, Estimate variance, double lower, double upper) {
    double distance = Math.min(mean.value() - lower, upper - mean.value());
    double least = Math.min(mean.low() - lower, upper - mean.high());
    double most = Math.min(mean.high() - lower, upper - mean.low());
    double narrow = 3 * Math.sqrt(variance.low());
    double wide = 3 * Math.sqrt(variance.high());
    return new Estimate(
        distance / (3 * Math.sqrt(variance.value())),
        Math.min(least / narrow, least / wide),
        Math.max(most / narrow, most / wide));
  }

  private static Figure figure(
      String name, Diagnostics.Histogram histogram, double lower, double upper) {
    double[] edges = histogram.edges();
    double[] middles =
        IntStream.range(1, edges.length).mapToDouble(i -> (edges[i - 1] + edges[i]) / 2).toArray();
    double[] upright = {0, DoubleStream.of(histogram.shares()).max().orElse(1)};
    return Figure.plot(
            "The output within its specification",
            "Cpk is 1 when the nearer limit lies three standard deviations from the mean.",
            name,
            "share")
        .curve(name, middles, histogram.shares())
        .curve("lower limit", new double[] {lower, lower}, upright)
        .curve("upper limit", new double[] {upper, upper}, upright);
  }
}
