package org.quadrille.acceptance;

/** Small study files whose answers are known. */
final class Studies {
  static final String UNIT = "{ dist = \"uniform\", low = 0, high = 1 }";
  static final String SQUARE = "a = " + UNIT + "\nb = " + UNIT;

  /** Its mean is 1.5, its variance 5/12, and its indices are 0.2 and 0.8. */
  static final String LINEAR = of(SQUARE, "a + 2*b");

  private Studies() {}

  /** A study of 256 runs with the one output y. Its inputs start on line 4. */
  static String of(String inputs, String formula) {
    return """
        runs = 256
        seed = 1
        [inputs]
        %s
        [model]
        type = "formula"
        outputs = ["y"]
        [model.formulas]
        y = "%s"
        """
        .formatted(inputs, formula);
  }
}
