package dev.cutoff.files.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10,000 | 10000",
        "£4,000 | 4000",
        "7,5 | 7.5",
        "1 234,50 | 1234.5",
        "1000.00 | 1000"
      })
  void aNumberIsReadAsInAFile(String typed, BigDecimal value) {
    assertThat(TypedValues.amount(" " + typed)).isEqualByComparingTo(value);
    assertThat(TypedValues.score(typed)).isEqualByComparingTo(value);
  }

  @Test
  void aBadValueIsNamedWithItsFixAndNoFlag() {
    assertThat(TypedValues.whole("1,000")).isEqualTo(1000);
    assertThat(TypedValues.score("7.500")).isEqualByComparingTo("7.5");
    assertThatThrownBy(() -> TypedValues.amount("7.500"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("\"7.500\" could be 7.5 or 7500. Write the one that you mean.");
    assertThatThrownBy(() -> TypedValues.amount("ten"))
        .hasMessage("\"ten\" is not a number. Write it like 1234.50.");
    assertThatThrownBy(() -> TypedValues.score(" ")).hasMessageStartingWith("There is no number");
    assertThatThrownBy(() -> TypedValues.whole("2,5"))
        .hasMessageContainingAll("\"2,5\"", "whole number");
  }

  @Test
  void aListIsSplitUnlessTheWholeIsKnown() {
    assertThat(TypedValues.list("Physics, Maths", name -> false))
        .containsExactly("Physics", "Maths");
    assertThat(TypedValues.list("Physics; Maths", "Maths"::equals))
        .containsExactly("Physics", "Maths");
    assertThat(TypedValues.list("Physics, Maths", "Physics, Maths"::equals))
        .containsExactly("Physics, Maths");
    assertThat(TypedValues.list(" ", name -> false)).isEmpty();
  }
}
