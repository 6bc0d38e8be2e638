package org.quadrille.engine.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.drive.StudyQuestions;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.integration.SobolPoints;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.statistics.Seeds;

/** Goes on from the runs that a saved study holds, mostly by an adaptive method. */
final class NextRuns {
  private static final int MOST = 2048;

  /** Further neighbours would pull the new points towards the middle. */
  private static final int NEIGHBOURS = 4;

  private NextRuns() {}

  static void check(int count) {
    if (count < 1 || count > MOST) {
      throw new InvalidStudyException("`--runs` must be from 1 to " + MOST + ", not " + count);
    }
  }

  /**
   * Where the rows stand for the inputs' distribution, chosen runs among them would change it. And
   * a design that is wider than the supports lacks runs all over them.
   */
  static boolean mustBeFair(SavedStudy saved) {
    boolean isWider =
        saved.file().findTable("fitted_on").filter(wider -> !wider.equals(Data.EMPTY)).isPresent();
    return saved.file().tables("sections").isEmpty()
        && (isWider || Boolean.TRUE.equals(saved.file().table("runs").asMap().get("guessed")));
  }

  /**
   * Even draws from the inputs' distribution. Inputs that only the rows describe lie between a row
   * and one of its neighbours, which keeps every linear constraint.
   */
  static double[][] fair(SavedStudy saved, InputSpace space, Providers providers, int count) {
    long seed = Seeds.derive(1, saved.learnt());
    int[] tied = saved.file().table("runs").integers("from_rows");
    double[][] points =
        space.fromUnitCube(
            SobolPoints.design(providers, space.varying().size(), count, seed, 1).points(0, count));
    double[][] columns = Matrices.pick(Matrices.transpose(saved.runs().inputs()), tied);
    int[] order = Seeds.permutation(columns.length, seed);
    for (int i = 0; tied.length > 0 && i < count; i++) {
      double[] row = columns[order[i % order.length]];
      double[] other =
          neighbour(row, columns, member -> space.marginal(tied[member]), Seeds.derive(seed, i));
      double step = (1 + 2 * Seeds.unit(Seeds.derive(seed, (long) count + i))) / 4;
      for (int member = 0; member < tied.length; member++) {
        points[tied[member]][i] = row[member] + step * (other[member] - row[member]);
      }
    }
    return space.withConstants(points);
  }

  /**
   * One of the nearest other rows with the same discrete values; the row itself if there is none.
   */
  private static double[] neighbour(
      double[] row, double[][] rows, IntFunction<Marginal> marginals, long seed) {
    double[] variances =
        IntStream.range(0, row.length).mapToDouble(j -> marginals.apply(j).variance()).toArray();
    List<double[]> near =
        Arrays.stream(rows)
            .filter(other -> !Arrays.equals(other, row))
            .filter(
                other ->
                    IntStream.range(0, row.length)
                        .allMatch(j -> other[j] == row[j] || !marginals.apply(j).isDiscrete()))
            .map(
                other ->
                    Map.entry(
                        other,
                        IntStream.range(0, row.length)
                            .mapToDouble(j -> Math.pow(other[j] - row[j], 2) / variances[j])
                            .sum()))
            .sorted(Map.Entry.comparingByValue())
            .limit(NEIGHBOURS)
            .map(Map.Entry::getKey)
            .toList();
    return near.isEmpty() ? row : near.get((int) (Seeds.unit(seed) * near.size()));
  }

  /** The points that it would ask for next, with a column for each of the study's inputs. */
  static double[][] of(Scope given, SavedStudy saved, int count) {
    Runs runs = saved.runs();
    Study study =
        given.study().toBuilder()
            .runs((long) runs.size() + count)
            .seed(Seeds.derive(given.seed(), saved.learnt()))
            .build();
    Scope scope = given.with(study);
    MethodChoice methods = MethodChoice.of(scope);
    Selection sampler = Selection.of("adaptive").with("batch", count);
    Chosen<AdaptiveMethod> method =
        methods
            .steeringQuestion()
            .or(() -> scope.choose(Sampler.class, sampler).adaptive())
            .orElseThrow();
    StudyQuestions questions = StudyQuestions.checked(scope, methods, saved.allOutputs());
    String settled = "these runs have settled the question already, so no further run would help";
    Batch batch =
        questions
            .resumed(method, runs, count)
            .ask()
            .orElseThrow(() -> new InvalidStudyException(settled));
    return scope.inputs().withConstants(batch.points().get(0, (int) Math.min(count, batch.size())));
  }
}
