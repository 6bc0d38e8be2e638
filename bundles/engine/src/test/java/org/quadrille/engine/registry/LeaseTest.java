package org.quadrille.engine.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;

class LeaseTest {
  private final ProviderRegistry registry = new ProviderRegistry();

  private static final class Broken implements Sampler {
    @Override
    public Descriptor descriptor() {
      return Descriptor.of("broken", "");
    }

    @Override
    public Design design(Request request) {
      throw new ArithmeticException("no points");
    }
  }

  @Test
  void onlyAStudyThatUsesAProviderMissesIt() {
    Registration registration = registry.add(ProviderKind.SAMPLER, new Broken(), "acme");
    Lease user = registry.lease();
    Lease other = registry.lease();
    user.get(Sampler.class, "broken");
    registration.close();
    other.check();
    assertThatThrownBy(user::check)
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContaining("`broken` of bundle acme was stopped or removed");
    assertThat(registry.installed()).isEmpty();
  }

  @Test
  void aFailureNamesTheBundle() {
    registry.add(ProviderKind.SAMPLER, new Broken(), "acme");
    Lease lease = registry.lease();
    assertThatThrownBy(() -> lease.guard(() -> lease.get(Sampler.class, "broken").design(null)))
        .hasMessage(
            "the sampler `broken` of bundle acme failed: java.lang.ArithmeticException: no points");
  }

  @Test
  void twoProvidersOfOneIdAreBothNamed() {
    registry.add(ProviderKind.SAMPLER, new Broken(), "one");
    registry.add(ProviderKind.SAMPLER, new Broken(), "other");
    assertThatThrownBy(() -> registry.lease().get(Sampler.class, "broken"))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("one and other");
  }
}
