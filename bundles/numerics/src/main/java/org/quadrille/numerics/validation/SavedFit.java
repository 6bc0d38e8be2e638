package org.quadrille.numerics.validation;

import java.util.Arrays;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;

/**
 * Checks the data of a saved surrogate while it is read.
 *
 * @param name what messages call that surrogate
 */
public record SavedFit(String name) {
  public void requireVersion(Data saved, String key, int latest) {
    int version = saved.integer(key);
    if (version > latest) {
      throw new InvalidStudyException(
          "the saved %s has version %s, from a later release; upgrade to use it"
              .formatted(name, version));
    }
    require(version >= 1, key);
  }

  public double finite(Data saved, String key) {
    require(Double.isFinite(saved.number(key)), key);
    return saved.number(key);
  }

  /** The values of a key, which must be finite and so many. */
  public double[] finite(double[] values, double count, String key) {
    require(values.length == count && Arrays.stream(values).allMatch(Double::isFinite), key);
    return values;
  }

  public <E extends Enum<E>> E choice(Data saved, String key, E[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> Option.word(choice).equals(saved.text(key)))
        .findFirst()
        .orElseThrow(() -> damaged(key));
  }

  public void require(boolean holds, String key) {
    if (!holds) {
      throw damaged(key);
    }
  }

  private InvalidStudyException damaged(String key) {
    return new InvalidStudyException(
        "`" + key + "` of the saved " + name + " is damaged; run the study again to rewrite it");
  }
}
