package dev.cutoff.intake.console.signin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PastedLinksTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "eyJh.eyJ-2A_b.c-d__",
        "https://cutoff.uni.example/sign-in#eyJh.eyJ-2A_b.c-d__",
        " <https://cutoff.uni.example/sign-in#eyJh.eyJ-2\r\nA_b.c-d__>.",
        "https://eur01.safelinks.example/?url=https%3A%2F%2Fcutoff.uni.example%2Fsign-in%23eyJh.eyJ-2A_b.c-d__&data=05%7C",
        "https://a.example/?url=https%3A%2F%2Fb.example%2F%3Fq%3D%252Fsign-in%2523eyJh.eyJ-2A_b.c-d__%26x%3D1&y=2",
        "https://urldefense.example/v2/url?u=https-3A__cutoff.uni.example_sign-2Din-23eyJh.eyJ-2D2A-5Fb.c-2Dd-5F-5F&d=Dw",
        "https://urldefense.example/v3/__https://cutoff.uni.example/sign-in*eyJh.eyJ-2A_b.c-d____;Iw!!Ab$"
      })
  void theTokenIsFoundHoweverItsLinkWasWrapped(String pasted) {
    assertThat(PastedLinks.tokenIn(pasted)).isEqualTo("eyJh.eyJ-2A_b.c-d__");
  }
}
