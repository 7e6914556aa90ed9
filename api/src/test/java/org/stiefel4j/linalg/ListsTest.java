package org.stiefel4j.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ListsTest {
  @Test
  void keepsTheOrderOfItsItems() {
    assertThat(Lists.tabulate(3, i -> i * i)).containsExactly(0, 1, 4);
    assertThat(Lists.where(5, i -> i % 2 == 1)).containsExactly(1, 3);
    assertThat(Lists.map(List.of("bb", "a"), String::length)).containsExactly(2, 1);
    assertThat(Lists.map(new int[] {2, 0}, List.of("a", "b", "c")::get)).containsExactly("c", "a");
    assertThat(Lists.concat(List.of(7), Lists.indices(2))).containsExactly(7, 0, 1);
  }

  @Test
  void givesListsThatCannotChange() {
    assertThatThrownBy(() -> Lists.indices(2).set(0, 1))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> Lists.where(2, i -> true).clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }
}
