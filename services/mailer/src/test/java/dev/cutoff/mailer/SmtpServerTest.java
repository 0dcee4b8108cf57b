package dev.cutoff.mailer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmtpServerTest {
  private static SmtpServer server(String url) {
    return SmtpServer.from(new Settings(Map.of("CUTOFF_SMTP_URL", url)));
  }

  @ParameterizedTest
  @CsvSource({
    "smtp://mail.uni.example, 587, false, true",
    "smtp://127.0.0.1.uni.example:25, 25, false, true",
    "smtps://mail.uni.example, 465, true, false",
    "smtp://mail.uni.example:25?tls=off, 25, false, false",
    "smtp://localhost:25, 25, false, false",
    "smtp://[::1]:25/, 25, false, false"
  })
  void mailLeavesTheMachineInTheClearOnlyIfTheUrlSaysSo(
      String url, String port, String tls, String startTls) {
    assertThat(server(url).properties())
        .containsEntry("mail.smtp.port", port)
        .containsEntry("mail.smtp.timeout", "600000")
        .containsEntry("mail.smtp.ssl.enable", tls)
        .containsEntry("mail.smtp.starttls.required", startTls);
  }

  @ParameterizedTest
  @CsvSource({
    "imap://kim:hush@mail.uni.example, smtp:// or smtps://",
    "mail.uni.example, smtp:// or smtps://",
    "smtp://kim@uni.example:hush@mail.uni.example, write @ as %40",
    "smtp://kim:12/hush@mail.uni.example, write @ as %40",
    "smtp://kim:12#hush@mail.uni.example, write @ as %40",
    "smtp://kim:hush%@mail.uni.example, write @ as %40",
    "smtp://hush@mail.uni.example, a user but no password",
    "smtp://kim:hush@mail.uni.example?ssl=1, ?tls=off"
  })
  void aBadUrlIsRefusedWithItsFixAndWithoutItsPassword(String url, String fix) {
    assertThatThrownBy(() -> server(url))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(fix)
        .hasMessageNotContaining("hush");
  }
}
