package org.quadrille.api.method;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.study.Distribution;

/** Makes functions of one input, from which polynomial surrogates build their terms. */
@ConsumerType
public interface BasisFamily extends Provider {
  /**
   * The basis for one input.
   *
   * @param degree the highest degree that is wanted
   * @param sample the input's value in each run, for a basis that adapts to them; may be empty
   * @throws InvalidStudyException when the family has no basis for this distribution
   */
  Basis basis(Distribution distribution, int degree, double[] sample);
}
