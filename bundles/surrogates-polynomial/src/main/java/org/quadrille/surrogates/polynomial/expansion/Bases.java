package org.quadrille.surrogates.polynomial.expansion;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
  private final Map<Key, Basis> plain;
  private final Map<Distribution, Axis> axes;
  private final Map<Integer, Shape> shapes;
  private final boolean isSketch;
  private final Map<List<Integer>, Basis> shaped = new ConcurrentHashMap<>();

  private record Key(Distribution distribution, int degree) {}

  private Bases(String id, BasisFamily family, List<Input> inputs) {
    this.id = id;
    this.family = family;
    this.inputs = inputs;
    this.plain = new ConcurrentHashMap<>();
    this.axes = new ConcurrentHashMap<>();
    this.shapes = Map.of();
    this.isSketch = false;
  }

  private Bases(Bases other, Map<Integer, Shape> shapes, boolean isSketch) {
    this.id = other.id;
    this.family = other.family;
    this.inputs = other.inputs;
    this.plain = other.plain;
    this.axes = other.axes;
    this.shapes = new TreeMap<>(shapes);
    this.shapes.values().removeIf(shape -> shape.kind() == Shape.Kind.PLAIN);
    this.isSketch = isSketch;
  }

  /** The bases of an installed family. Each is made when it is first needed. */
  public static Bases of(String family, List<Input> inputs, Providers providers) {
    return new Bases(family, providers.get(BasisFamily.class, family), inputs);
  }

  /** These bases with other shapes for some inputs, and the plain one for the rest. */
  public Bases shaped(Map<Integer, Shape> others) {
    return new Bases(this, others, false);
  }

  /** Like {@link #shaped}, quicker, and orthonormal only nearly: for trying many shapes. */
  public Bases sketched(Map<Integer, Shape> others) {
    return new Bases(this, others, true);
  }

  /** The shapes that are not plain, by input in rising order. */
  public Map<Integer, Shape> shapes() {
    return Collections.unmodifiableMap(shapes);
  }

  /** An input's distribution, and the shapes that it can have. */
  public Axis axis(int input) {
    return axes.computeIfAbsent(
        inputs.get(input).distribution(), marginal -> new Axis(marginal, plain(input, 1)));
  }

  public String name(int input) {
    return inputs.get(input).name();
  }

  public int dimension() {
    return inputs.size();
  }

  /**
   * An input's functions up to a degree, or fewer if it takes few values.
   *
   * @throws InvalidStudyException when they are not orthonormal under its distribution
   */
  public Basis basis(int input, int degree) {
    Shape shape = shapes.get(input);
    if (shape == null) {
      return plain(input, degree);
    }
    return shaped.computeIfAbsent(
        List.of(input, degree),
        key -> isSketch ? axis(input).sketch(shape, degree) : axis(input).basis(shape, degree));
  }

  private Basis plain(int input, int degree) {
    Basis basis =
        plain.computeIfAbsent(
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
