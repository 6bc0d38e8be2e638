package org.quadrille.api.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DataTest {
  @Property(seed = "1", tries = 50)
  void numbersComeBackAsTheyWentIn(@ForAll double[] numbers) {
    assertThat(Data.EMPTY.with("rows", new double[][] {numbers}).matrix("rows")[0])
        .containsExactly(numbers);
  }

  @Test
  void holdsNoForeignObject() {
    assertThatThrownBy(() -> Data.EMPTY.with("x", List.of(new Object())))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void isACopy() {
    List<Integer> list = new ArrayList<>(List.of(1));
    Data data = Data.of(Map.of("list", list));
    list.add(2);
    assertThat(data.integers("list")).containsExactly(1);
  }

  @Test
  void namesWhatIsMissingOrWrong() {
    Data data = Data.EMPTY.with("degree", 2.5);
    assertThatThrownBy(() -> data.integer("degree"))
        .hasMessageContaining("`degree` must hold a whole number");
    assertThatThrownBy(() -> data.text("id")).hasMessage("`id` is missing");
  }
}
