package org.quadrille.engine.drive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.engine.evaluate.OutputNames;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.formats.study.DistributionSource;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.numerics.linear.Matrices;

/** What the engine tells an experiment of its study. */
record StudyContext(
    Scope scope,
    MethodChoice methods,
    Designer designer,
    Setup setup,
    List<String> outputs,
    DoubleSupplier budget,
    OptionalInt batch,
    Optional<UnaryOperator<double[][]>> formula)
    implements ExperimentContext {
  @Override
  public int output(String name, List<String> key) {
    return outputs.isEmpty() ? -1 : OutputNames.column(outputs, name, key);
  }

  @Override
  public Table table(String file, List<String> expected) {
    return DataTable.read(study().directory(), file, expected, scope.lease()::warn);
  }

  @Override
  public Distribution distribution(Data table, List<String> key) {
    try {
      return DistributionTables.fromData(table, DistributionSource.NONE);
    } catch (InvalidStudyException wrong) {
      throw new InvalidStudyException(key, wrong.getMessage());
    }
  }

  @Override
  public ExperimentContext with(Study other, Options options) {
    Scope own =
        other.inputs().size() < study().inputs().size()
            ? Scope.of(other, scope.outputs(), scope.lease(), scope.workers())
            : other.equals(study()) ? scope : scope.under(other);
    return new StudyContext(
        own, methods, designer, own.setup(options), outputs, budget, batch, formula);
  }

  @Override
  public ExperimentContext withBudget(DoubleSupplier remaining) {
    return new StudyContext(scope, methods, designer, setup, outputs, remaining, batch, formula);
  }

  @Override
  public Study study() {
    return scope.study();
  }

  @Override
  public double remaining() {
    return budget.getAsDouble();
  }

  @Override
  public SurrogatePlan surrogate() {
    return methods.surrogate();
  }

  @Override
  public Design design(long points, long seed, int replicates) {
    return designer.sample(setup.dimension(), points, seed, replicates);
  }

  @Override
  public Batch sample(Design design, long from, long to) {
    return Batch.sample(
        to - from,
        design.layout(),
        (first, count) -> scope.inputs().fromDesign(design.points(from + first, count), design));
  }

  @Override
  public double[][] fromUnitCube(double[][] points) {
    return scope.inputs().fromUnitCube(Matrices.copy(points));
  }

  @Override
  public double[][] fromStandardNormal(double[][] points) {
    return scope.inputs().fromStandardNormal(points);
  }

  @Override
  public double[][] toStandardNormal(double[][] inputs) {
    return scope.inputs().toStandardNormal(inputs);
  }

  @Override
  public double[][] normalScores(double[][] points) {
    return scope.inputs().correlate(points);
  }
}
