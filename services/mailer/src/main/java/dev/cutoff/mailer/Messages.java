package dev.cutoff.mailer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import dev.cutoff.round.mail.Addressee;
import dev.cutoff.round.mail.Letters;
import dev.cutoff.v1.Letter;
import jakarta.inject.Singleton;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.UnsupportedEncodingException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Properties;

/** Puts letters into the form that mail servers take. */
@Singleton
final class Messages {
  private static final String EXAMPLE = "Projects Office <projects@uni.example>";

  private final Session session = Session.getInstance(new Properties());
  private final InternetAddress sender;

  Messages(Settings settings) {
    String from =
        settings.find("SMTP_URL").isPresent()
            ? settings.require("MAIL_FROM", "the sender of mail, such as " + EXAMPLE)
            : settings.find("MAIL_FROM").orElse("Cutoff <cutoff@localhost>");
    try {
      InternetAddress given = new InternetAddress(from.strip());
      sender =
          address(given.getAddress(), Letters.oneLine(Strings.nullToEmpty(given.getPersonal())));
    } catch (AddressException malformed) {
      throw new SetupException(
          "CUTOFF_MAIL_FROM is "
              + Words.quote(from)
              + ". Set it to one address, such as "
              + EXAMPLE
              + ".");
    }
  }

  /**
   * A mail that is repeated after a crash has the same id, so most readers see it once.
   *
   * @throws AddressException if no server could be given the reader's address
   */
  MimeMessage of(Letter letter, String id, Instant time) throws MessagingException {
    String domain = sender.getAddress().substring(sender.getAddress().indexOf('@'));
    MimeMessage message =
        new MimeMessage(session) {
          @Override
          protected void updateMessageID() throws MessagingException {
            setHeader("Message-ID", "<" + id + domain + ">");
          }
        };
    message.setFrom(sender);
    message.setRecipient(
        Message.RecipientType.TO, address(letter.getRecipientEmail(), letter.getRecipientName()));
    message.setSubject(letter.getSubject(), UTF_8.name());
    message.setHeader(
        "Date",
        DateTimeFormatter.RFC_1123_DATE_TIME
            .format(time.atOffset(ZoneOffset.UTC))
            .replace("GMT", "+0000"));
    // Keeps out-of-office replies away.
    message.setHeader("Auto-Submitted", "auto-generated");
    message.setText(letter.getBody().replaceAll("\\R", "\r\n"), UTF_8.name());
    message.saveChanges();
    return message;
  }

  private static InternetAddress address(String email, String name) throws AddressException {
    if (!Addressee.isAddress(email)) {
      throw new AddressException("It is not one address");
    }
    int at = email.indexOf('@');
    if (!CharMatcher.ascii().matchesAllOf(email.substring(0, at))) {
      throw new AddressException("It has letters other than A to Z before its @");
    }
    try {
      InternetAddress address =
          new InternetAddress(
              email.substring(0, at + 1) + Domains.toAscii(email.substring(at + 1)),
              Strings.emptyToNull(name),
              UTF_8.name());
      address.validate();
      return address;
    } catch (IllegalArgumentException | UnsupportedEncodingException malformed) {
      throw new AddressException("Its domain is malformed");
    }
  }
}
