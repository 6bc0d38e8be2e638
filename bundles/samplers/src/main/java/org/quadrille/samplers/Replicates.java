package org.quadrille.samplers;

import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;

/** The options that say how often, and how, a point set is randomised. */
final class Replicates {
  static final Option<Integer> COUNT =
      Option.integer(
          "replicates",
          "independent randomisations, whose spread gives the intervals; by default 8, or 1 where a surrogate gives them",
          1,
          1024);

  static final Option<Scrambling> SCRAMBLE =
      Option.oneOf(
              "scramble",
              "how the sequence is randomised; with none, an average has no interval",
              Scrambling.class)
          .withDefault(Scrambling.OWEN);

  private Replicates() {}

  /** The number that the user chose, or else the number that suits the other methods. */
  static int of(Sampler.Request request) {
    return request.options().find(COUNT).orElse(request.replicates());
  }

  /** The same for a sampler that takes {@link #SCRAMBLE}: an unscrambled sequence has no others. */
  static int ofSequence(Sampler.Request request) {
    Options options = request.options();
    if (options.get(SCRAMBLE) != Scrambling.NONE) {
      return of(request);
    }
    if (options.find(COUNT).orElse(1) > 1) {
      throw options.invalid(
          COUNT,
          "replicates of an unscrambled sequence would all be the same; leave out `replicates`, or choose another `scramble`");
    }
    return 1;
  }
}
