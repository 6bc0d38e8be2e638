package org.quadrille.surrogates.polynomial.expansion;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.bases.OrthonormalFamily;

/** The built-in orthonormal bases, for tests that have no registry. */
public final class PlainBases {
  public static final Providers PROVIDERS =
      new Providers() {
        @Override
        public <P extends Provider> P get(Class<P> kind, String id) {
          return kind.cast(new OrthonormalFamily());
        }

        @Override
        public List<String> ids(Class<? extends Provider> kind) {
          return List.of(Bases.ORTHONORMAL);
        }
      };

  private PlainBases() {}

  public static List<Input> inputs(Distribution... distributions) {
    return IntStream.range(0, distributions.length)
        .mapToObj(j -> new Input("x" + j, distributions[j]))
        .toList();
  }

  public static Bases of(Distribution... distributions) {
    return Bases.of(Bases.ORTHONORMAL, inputs(distributions), PROVIDERS);
  }
}
