package org.quadrille.console;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompletionTest {
  @Test
  void offersOnlyKeysThatAStudyHas() {
    assertThat(Completion.key("executor")).contains("executor.type=");
    assertThat(Completion.key("model")).contains("model.type=");
    assertThat(Completion.key("sampler")).contains("method.sampler=");
    assertThat(Completion.key("question")).isEmpty();
    assertThat(Completion.key("kernel")).isEmpty();
  }
}
