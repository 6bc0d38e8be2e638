package org.quadrille.engine.inputs;

import java.util.List;
import java.util.Map;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.method.DistributionFamily;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.study.Distribution;
import org.quadrille.engine.measurements.ColumnFit;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.formats.study.DistributionSource;
import org.quadrille.formats.study.MeasuredInput;
import org.quadrille.formats.table.MeasuredTable;

/** The families of distributions that are installed now. */
public record InstalledDistributions(ProviderRegistry registry) implements DistributionSource {
  @Override
  public List<String> families() {
    return registry.lease().ids(DistributionFamily.class);
  }

  @Override
  public Distribution create(String id, Map<String, Object> parameters, List<String> key) {
    return registry.guarded(
        lease -> {
          DistributionFamily family = lease.get(DistributionFamily.class, id, key);
          return family.distribution(Options.of(family.descriptor(), parameters, key));
        });
  }

  @Override
  public List<MeasuredInput> fit(MeasuredTable table, Request request) {
    return ColumnFit.inputs(table, request);
  }

  @Override
  public List<String> questions() {
    return registry.lease().ids(Question.class);
  }

  @Override
  public Descriptor question(String id) {
    return registry.guarded(lease -> lease.get(Question.class, id, List.of(id)).descriptor());
  }
}
