package org.quadrille.models.formula;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.study.Input;
import org.quadrille.models.ModelOptions;
import org.quadrille.models.Spelling;

/** The {@code formula} model. */
@Component(service = ModelProvider.class)
@ProviderId("formula")
@ServiceProvider(value = ModelProvider.class, resolution = Resolution.OPTIONAL)
public final class FormulaProvider implements ModelProvider {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "formula",
        "Outputs as formulas of the inputs",
        ModelOptions.OUTPUTS,
        ModelOptions.FORMULAS);
  }

  @Override
  public Model open(ModelRequest request) {
    Options options = request.options();
    List<String> outputs = ModelOptions.outputs(request);
    List<String> inputs = request.study().inputs().stream().map(Input::name).toList();
    Formulas formulas =
        Formulas.parse(options.get(ModelOptions.FORMULAS), request.study().inputs(), List.of());
    for (String output : outputs) {
      if (!formulas.names().contains(output)) {
        String hint = Spelling.suggestion(output, formulas.names());
        throw options.invalid(
            ModelOptions.OUTPUTS,
            "output `" + output + "` has no formula in [model.formulas]" + hint);
      }
    }
    Set<String> columns = new LinkedHashSet<>(outputs);
    for (String column : request.columns()) {
      if (!formulas.names().contains(column) && !inputs.contains(column)) {
        throw ModelOptions.unknownColumn(column, formulas.names());
      }
      columns.add(column);
    }
    List<String> all = List.copyOf(columns);
    return new FormulaModel(outputs, all, formulas.compile(all));
  }

  private record FormulaModel(List<String> outputs, List<String> columns, Program program)
      implements BlockModel {
    @Override
    public double[][] evaluate(double[][] inputs) {
      return program.evaluate(inputs);
    }

    @Override
    public boolean isCheap() {
      return true;
    }
  }
}
