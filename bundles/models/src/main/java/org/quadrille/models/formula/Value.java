package org.quadrille.models.formula;

import java.util.List;
import org.quadrille.api.study.Input;

/** What a part of a formula stands for. */
sealed interface Value {
  /** The nodes of a number, or of a vector's elements. */
  record Numbers(List<Integer> nodes, boolean isVector) implements Value {
    static Numbers of(int node) {
      return new Numbers(List.of(node), false);
    }

    /** A number stands for every element. */
    int element(int index) {
      return nodes.get(isVector ? index : 0);
    }
  }

  /** An input of named categories, used at an offset of the text. Its node holds their position. */
  record Named(Input input, int node, int at) implements Value {}

  /** A name in quotes, at an offset of the text. */
  record Quoted(String text, int at) implements Value {}
}
