package org.example.host;

import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.study.Input;

/** The host's model as a service, which any study in the framework can name as its type. */
final class Cantilever implements ModelProvider {
  private static final Option<Double> STIFFNESS =
      Option.number("stiffness", "E times I, in N m^2", 1, 1e15).withDefault(2e5);

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("cantilever", "A beam with a load at its free end", STIFFNESS);
  }

  @Override
  public Model open(ModelRequest request) {
    double stiffness = request.options().get(STIFFNESS);
    int load = column(request, "load");
    int length = column(request, "length");
    return BlockModel.ofBlocks(
        List.of("deflection"),
        inputs -> {
          double[] deflection = new double[inputs[load].length];
          for (int run = 0; run < deflection.length; run++) {
            deflection[run] =
                inputs[load][run] * Math.pow(inputs[length][run], 3) / (3 * stiffness);
          }
          return new double[][] {deflection};
        });
  }

  private static int column(ModelRequest request, String name) {
    int column = request.study().inputs().stream().map(Input::name).toList().indexOf(name);
    if (column < 0) {
      throw new InvalidStudyException(List.of("inputs"), "a cantilever needs the input " + name);
    }
    return column;
  }
}
