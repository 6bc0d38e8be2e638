package org.quadrille.engine.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FailureLimitTest {
  private final FailureLimit search = new FailureLimit(0.1, 100, true);

  @Test
  void onlyASearchMayLoseEveryOtherRun() {
    FailureLimit design = new FailureLimit(0.1, 100, false);
    LongStream.rangeClosed(1, 50).forEach(run -> search.count(2 * run));
    LongStream.rangeClosed(1, 11).forEach(run -> design.count(2 * run));
    assertThat(search.isPassed()).isFalse();
    assertThat(design.isPassed()).isTrue();
  }

  @Test
  void aModelThatIsBrokenFromTheStartStopsASearch() {
    LongStream.rangeClosed(1, 6).forEach(search::count);
    assertThat(search.isPassed()).isTrue();
  }

  @Test
  void aModelThatBreaksLaterStopsASearchInWhateverOrderItsRunsEnd() {
    LongStream.rangeClosed(31, 46).filter(run -> run != 40).forEach(search::count);
    assertThat(search.isPassed()).isFalse();
    search.count(40);
    assertThat(search.isPassed()).isTrue();
    assertThat(search.explain()).startsWith("16 runs in a row failed");
  }
}
