package dev.cutoff.intake.app.mail;

import com.google.common.base.CharMatcher;
import dev.cutoff.cache.v1.MailSummary;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Settings;
import dev.cutoff.wire.Errors;
import jakarta.inject.Singleton;
import java.net.URL;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides where the links in mail lead. Nobody but the operator and a coordinator has a say. */
@Singleton
final class ConsoleAddress {
  private static final Pattern URL =
      Pattern.compile("https?://[\\w.:\\[\\]-]{1,260}(/[\\w.~%/-]{0,200})?");

  private final Optional<String> publicUrl;
  private final Optional<String> local;

  ConsoleAddress(Settings settings) {
    publicUrl = settings.publicUrl();
    int port = settings.number("HTTP_PORT", 0);
    local =
        port != 0 && settings.host().equals("127.0.0.1")
            ? Optional.of("http://127.0.0.1:" + port)
            : Optional.empty();
  }

  /** The operator's setting, else what a coordinator gives now, else what one gave last time. */
  String choose(String given, MailSummary earlier) {
    if (publicUrl.isPresent()) {
      return publicUrl.get();
    }
    if (given.isEmpty()) {
      return Optional.of(earlier.getConsoleUrl())
          .filter(url -> !url.isEmpty())
          .or(() -> local)
          .orElseThrow(
              () ->
                  Errors.invalid(
                      "spec.console_url",
                      "The console's address is not known. Give it, or ask the operator to set"
                          + " CUTOFF_PUBLIC_URL."));
    }
    if (!URL.matcher(given).matches()) {
      throw Errors.invalid(
          "spec.console_url",
          Words.quote(given)
              + " is no address of a console. Use one like https://cutoff.uni.example.");
    }
    return CharMatcher.is('/').trimTrailingFrom(given);
  }
}
