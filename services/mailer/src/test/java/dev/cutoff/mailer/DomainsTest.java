package dev.cutoff.mailer;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.IDN;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainsTest {
  @ParameterizedTest
  @CsvSource({
    "straße.example, xn--strae-oqa.example",
    "Faß.example, xn--fa-hia.example",
    "βόλος.example, xn--nxasmm1c.example",
    "bücher。example, xn--bcher-kva.example",
    "uni.example, uni.example"
  })
  void aDomainIsSpelledAsItsRegistryHasIt(String typed, String spelled) {
    assertThat(Domains.toAscii(typed)).isEqualTo(spelled);
  }

  @Test
  void otherLettersComeOutAsJavaSpellsThem() {
    int[] letters = "abc9äöüñабвгд大学".codePoints().toArray();
    Random random = new Random(1);
    for (int trial = 0; trial < 2_000; trial++) {
      int[] label =
          random.ints(1 + random.nextInt(12), 0, letters.length).map(at -> letters[at]).toArray();
      label[random.nextInt(label.length)] = 'é';

      assertThat("xn--" + Domains.punycode(label))
          .isEqualTo(IDN.toASCII(new String(label, 0, label.length)));
    }
  }
}
