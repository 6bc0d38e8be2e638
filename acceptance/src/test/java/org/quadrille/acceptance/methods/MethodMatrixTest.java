package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.methods.Models.QUADRILLE;
import static org.quadrille.acceptance.methods.Models.UNIT;
import static org.quadrille.acceptance.methods.Models.codes;
import static org.quadrille.acceptance.methods.Models.inputs;
import static org.quadrille.acceptance.methods.Models.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.StudyBuilder;

/** Walks whatever methods are installed, so a new provider joins in unasked. */
class MethodMatrixTest {
  private static final List<String> KINDS =
      List.of("sampler", "surrogate", "strategy", "sensitivity");

  private final Set<InstalledProvider> answered = new HashSet<>();

  /** One input and few runs keep some thousand studies quick. */
  @Test
  void everyThreeProvidersTogetherAnswerOrAreRefusedBeforeARun() {
    List<Boolean> answers = new ArrayList<>();
    cover(3, method -> answers.add(walk(method, 1, 28, 0.25)));
    double share = (double) Collections.frequency(answers, true) / answers.size();
    assertThat(share)
        .as("the share that answers; the rest lack a capability, or runs")
        .isBetween(0.55, 0.75);
  }

  @Test
  void everyTwoProvidersTogetherTellTwoInputsApart() {
    cover(2, method -> walk(method, 2, 64, 0.25) || walk(method, 2, 620, 0.12));
    assertThat(answered).containsExactlyInAnyOrderElementsOf(methods());
  }

  /** Tries methods until each set of so many providers has been in one that counts. */
  private static void cover(int size, Predicate<List<InstalledProvider>> counts) {
    Set<List<InstalledProvider>> seen = new HashSet<>();
    List<List<InstalledProvider>> all = combinations();
    // Those with the most new sets go first, so that few are needed.
    for (int least = subsets(all.get(0), size).size(); least > 0; least--) {
      for (List<InstalledProvider> method : all) {
        List<List<InstalledProvider>> sets = subsets(method, size);
        if (sets.stream().filter(set -> !seen.contains(set)).count() >= least
            && counts.test(method)) {
          seen.addAll(sets);
        }
      }
    }
  }

  /** Says whether the method gave an answer, which must then be right. */
  private boolean walk(List<InstalledProvider> method, int inputs, int budget, double tolerance) {
    AtomicLong spent = new AtomicLong();
    List<Selection> parts = method.stream().map(MethodMatrixTest::selection).toList();
    String name = parts.stream().map(Selection::id).toList().toString();
    boolean controlled = parts.stream().anyMatch(part -> !part.options().isEmpty());
    StudyBuilder study =
        inputs(inputs, UNIT)
            .runs(budget)
            .sampler(parts.get(0))
            .surrogate(parts.get(1))
            .strategy(parts.get(2))
            .sensitivity(parts.get(3))
            .model(
                BlockModel.ofPoints(
                    controlled ? List.of("y", "rough") : List.of("y"),
                    x -> {
                      spent.incrementAndGet();
                      double y = x[0] + 2 * x[inputs - 1];
                      return controlled ? new double[] {y, 0.3 + 0.8 * y} : new double[] {y};
                    }));
    Result result;
    try {
      result = run(study);
    } catch (InvalidStudyException refusal) {
      assertThat(spent).as(name).hasValue(0);
      assertThat(parts).as(name).anyMatch(part -> refusal.getMessage().contains(part.id()));
      return false;
    }
    assertThat(result.runs().used()).as(name).isEqualTo(spent.get()).isBetween(1L, (long) budget);
    OutputResult y = result.output("y");
    assertNear(name, y.mean(), 1.5, 2 * tolerance);
    assertThat(y.mean().hasInterval() || codes(result).contains("no-interval")).as(name).isTrue();
    if (!y.indices().first().isEmpty()) {
      assertNear(name, y.indices().first().get("x1"), inputs == 1 ? 1 : 0.2, tolerance);
      assertNear(name, y.indices().total().get("x1"), inputs == 1 ? 1 : 0.2, tolerance);
    }
    assertThat(y.method().sensitivity()).as(name).isEqualTo(parts.get(3).id());
    answered.addAll(method);
    return true;
  }

  /** Among so many 95% intervals some miss, but none by four times its reach. */
  private static void assertNear(String name, Estimate found, double truth, double tolerance) {
    double allowed =
        found.hasInterval() ? Math.min(tolerance, 4 * found.halfWidth() + 1e-12) : tolerance;
    assertThat(found.value()).as(name).isCloseTo(truth, within(allowed));
  }

  private static Selection selection(InstalledProvider provider) {
    Selection bare = Selection.of(provider.descriptor().id());
    if (provider.descriptor().options().stream().anyMatch(own -> own.name().equals("members"))) {
      // The least that a network takes; with its defaults each study would last a second.
      return bare.with("members", 3).with("steps", 10);
    }
    return provider.descriptor().options().stream().anyMatch(own -> own.name().equals("means"))
        ? bare.with("means", Map.of("rough", 1.5))
        : bare;
  }

  private static List<InstalledProvider> methods() {
    return QUADRILLE.providers().stream().filter(own -> KINDS.contains(own.kind())).toList();
  }

  private static List<List<InstalledProvider>> combinations() {
    List<InstalledProvider> methods = methods();
    Stream<List<InstalledProvider>> all = Stream.of(List.of());
    for (String kind : KINDS) {
      all =
          all.flatMap(
              start ->
                  methods.stream()
                      .filter(next -> next.kind().equals(kind))
                      .map(next -> Stream.concat(start.stream(), Stream.of(next)).toList()));
    }
    return all.toList();
  }

  private static List<List<InstalledProvider>> subsets(List<InstalledProvider> method, int size) {
    return IntStream.range(0, 1 << method.size())
        .filter(bits -> Integer.bitCount(bits) == size)
        .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream().mapToObj(method::get).toList())
        .toList();
  }
}
