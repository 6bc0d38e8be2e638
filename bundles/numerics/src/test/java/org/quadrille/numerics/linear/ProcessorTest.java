package org.quadrille.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProcessorTest {
  @Test
  void theSystemAndTheJvmAgreeOnFusedMultiplication() {
    assertThat(Processor.FUSES).isEqualTo(Processor.jvmFuses());
  }
}
