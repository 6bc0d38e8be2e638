package org.example.host;

import org.quadrille.api.Quadrille;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution.Normal;
import org.quadrille.api.study.Distribution.Uniform;
import org.quadrille.api.study.Study;

/** Quadrille as a plain library: no framework, and a lambda as the model. */
public final class OnClassPath {
  private OnClassPath() {}

  /** Prints the mean deflection of a cantilever, and how much each input matters. */
  public static void main(String[] arguments) {
    Study study =
        Study.builder()
            .input("load", new Normal(1000, 100))
            .input("length", new Uniform(1.9, 2.1))
            .model("deflection", x -> x[0] * Math.pow(x[1], 3) / 6e5)
            .runs(128)
            .seed(1)
            .build();
    OutputResult answer = Quadrille.load().run(study).output("deflection");

    System.out.println("mean " + answer.mean());
    answer.indices().total().forEach((input, index) -> System.out.println(input + " " + index));
  }
}
