package org.quadrille.engine.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Warning;

class LeaseTest {
  private final ProviderRegistry registry = new ProviderRegistry();

  @Test
  void aPluginWinsOverABuiltInProviderAndSaysSo() {
    Sampler plugin = new Broken();
    registry.add(
        ProviderKind.SAMPLER, new Broken(), Origin.ofBundle("org.quadrille.samplers", "1.1.0"));
    registry.add(ProviderKind.SAMPLER, plugin, Origin.ofBundle("acme", "2.0.0"));
    Lease lease = registry.lease();
    assertThat(lease.get(Sampler.class, plugin.descriptor().id())).isSameAs(plugin);
    assertThat(lease.warnings()).extracting(Warning::code).containsExactly("provider-shadowed");
    assertThat(lease.used()).extracting(UsedProvider::version).containsExactly("2.0.0");
  }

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
    Registration registration =
        registry.add(ProviderKind.SAMPLER, new Broken(), Origin.ofBundle("acme", "1.0.0"));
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
    registry.add(ProviderKind.SAMPLER, new Broken(), Origin.ofBundle("acme", "1.0.0"));
    Lease lease = registry.lease();
    assertThatThrownBy(() -> lease.guard(() -> lease.get(Sampler.class, "broken").design(null)))
        .hasMessage(
            "the sampler `broken` of bundle acme failed: java.lang.ArithmeticException: no points");
  }

  @Test
  void twoProvidersOfOneIdAreBothNamed() {
    registry.add(ProviderKind.SAMPLER, new Broken(), Origin.ofBundle("one", "1.0.0"));
    registry.add(ProviderKind.SAMPLER, new Broken(), Origin.ofBundle("other", "1.0.0"));
    assertThatThrownBy(() -> registry.lease().get(Sampler.class, "broken"))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("one and other");
  }
}
