package org.quadrille.surrogates.polynomial.expansion;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Basis;
import org.quadrille.api.method.BasisFamily;
import org.quadrille.api.provider.Providers;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;

/** For each input, functions that are orthonormal under its distribution. It is thread-safe. */
public final class Bases {
  /** The id of the built-in family. */
  public static final String ORTHONORMAL = "orthonormal";

  private final String id;
  private final BasisFamily family;
  private final List<Input> inputs;
  private final Map<Key, Basis> made = new ConcurrentHashMap<>();

  private record Key(Distribution distribution, int degree) {}

  private Bases(String id, BasisFamily family, List<Input> inputs) {
    this.id = id;
    this.family = family;
    this.inputs = inputs;
  }

  /** The bases of an installed family. Each is made when it is first needed. */
  public static Bases of(String family, List<Input> inputs, Providers providers) {
    return new Bases(family, providers.get(BasisFamily.class, family), inputs);
  }

  /** The number of inputs. */
  public int dimension() {
    return inputs.size();
  }

  /**
   * An input's functions up to a degree, or fewer if it takes few values.
   *
   * @throws InvalidStudyException when they are not orthonormal under its distribution
   */
  public Basis basis(int input, int degree) {
    Basis basis =
        made.computeIfAbsent(
            new Key(inputs.get(input).distribution(), degree),
            key -> family.basis(key.distribution(), key.degree(), new double[0]));
    if (basis.orthonormality() != Basis.Orthonormality.DISTRIBUTION) {
      throw new InvalidStudyException(
          "the basis `"
              + id
              + "` is not orthonormal under the distribution of `"
              + inputs.get(input).name()
              + "`, so it gives no mean and no indices; use `orthonormal`");
    }
    return basis;
  }

  String family() {
    return id;
  }
}
