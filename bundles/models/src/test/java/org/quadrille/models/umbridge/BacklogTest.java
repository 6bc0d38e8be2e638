package org.quadrille.models.umbridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** With a timeout of one second, on a clock that counts seconds. */
class BacklogTest {
  private final Backlog backlog = new Backlog(Duration.ofSeconds(1));

  private static long at(double seconds) {
    return (long) (seconds * 1e9);
  }

  @Test
  void theWaitBehindASlowRunDoesNotCount() {
    Backlog.Ticket slow = backlog.sent(at(0));
    Backlog.Ticket next = backlog.sent(at(0.02));
    assertThat(backlog.judge(slow, at(1.1))).isEqualTo(Backlog.Verdict.TIMED_OUT);
    assertThat(backlog.judge(next, at(8))).isEqualTo(Backlog.Verdict.IN_TIME);
    backlog.ended(slow, true, at(8));
    assertThat(backlog.judge(next, at(8.9))).isEqualTo(Backlog.Verdict.IN_TIME);
    assertThat(backlog.judge(next, at(9.1))).isEqualTo(Backlog.Verdict.TIMED_OUT);
  }

  @Test
  void aReplyThatOvertakesShowsThatTheOthersAreRunning() {
    backlog.sent(at(0));
    Backlog.Ticket second = backlog.sent(at(0.02));
    backlog.ended(backlog.sent(at(1)), false, at(1.01));
    assertThat(backlog.judge(second, at(1.1))).isEqualTo(Backlog.Verdict.IN_TIME);
    backlog.ended(backlog.sent(at(1.1)), true, at(1.2));
    assertThat(backlog.judge(second, at(1.2))).isEqualTo(Backlog.Verdict.TIMED_OUT);
  }

  @Test
  void aServerThatIsStuckIsNotWaitedForWithoutEnd() {
    backlog.sent(at(0));
    Backlog.Ticket next = backlog.sent(at(1));
    assertThat(backlog.judge(next, at(59))).isEqualTo(Backlog.Verdict.IN_TIME);
    assertThat(backlog.judge(next, at(61))).isEqualTo(Backlog.Verdict.GIVEN_UP);
  }
}
