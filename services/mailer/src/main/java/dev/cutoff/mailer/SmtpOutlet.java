package dev.cutoff.mailer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.round.mail.Letters;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands mail to an SMTP server, and tells a refusal of one mail from trouble that holds up all. */
final class SmtpOutlet implements Outlet {
  private static final Logger LOG = LoggerFactory.getLogger(SmtpOutlet.class);

  /** A filter may quote the link that it objects to. Even a part of a token is dropped. */
  private static final Pattern TOKEN = Pattern.compile("sign-in(#|%23)\\S*|eyJ\\S*|[\\w-]{40,}");

  private final SmtpServer server;
  private final Session session;

  SmtpOutlet(SmtpServer server) {
    this.server = server;
    session = Session.getInstance(server.properties());
  }

  @Override
  public Connection open() throws Setback {
    String secret = server.login().secret();
    try {
      Transport transport = session.getTransport("smtp");
      transport.connect(Strings.emptyToNull(server.user()), Strings.emptyToNull(secret));
      return new SmtpConnection(transport);
    } catch (AuthenticationFailedException refused) {
      server.login().forget();
      throw new Setback(
          "The mail server refused the login ("
              + withoutLogin(words(refused), secret)
              + "). Ask the operator to check CUTOFF_SMTP_URL.");
    } catch (MessagingException failure) {
      if (Throwables.getCausalChain(failure).stream().anyMatch(SSLException.class::isInstance)
          || String.valueOf(failure.getMessage()).contains("STARTTLS")) {
        throw new Setback(
            "No secure connection to the mail server can be made ("
                + rootWords(failure)
                + "). Ask the operator to check CUTOFF_SMTP_URL and CUTOFF_SMTP_CA.");
      }
      throw new Setback("The mail server cannot be reached (" + rootWords(failure) + ").");
    }
  }

  /** Coordinators read these words, and a server may repeat what it was sent. */
  private String withoutLogin(String words, String secret) {
    String user = server.user();
    String left = words;
    for (String sent :
        List.of(user + "\0" + user + "\0" + secret, "\0" + user + "\0" + secret, secret)) {
      if (!sent.isEmpty()) {
        left =
            left.replace(Base64.getEncoder().encodeToString(sent.getBytes(UTF_8)), "…")
                .replace(sent, "…");
      }
    }
    return left;
  }

  private static Fate fateOf(MessagingException failure) throws Setback {
    Reply reply = replyIn(failure);
    return switch (reply.blame()) {
      case ACCOUNT, RELAY -> throw new Setback(reply);
      case RECIPIENT ->
          reply.isPermanent() ? Fate.refused(reply.words()) : Fate.deferred(reply.words());
      case UNKNOWN -> Fate.inDoubt(reply);
    };
  }

  private static Reply replyIn(MessagingException failure) throws Setback {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof SMTPAddressFailedException address) {
        return new Reply(Reply.Step.RECIPIENT, address.getReturnCode(), words(address));
      }
      if (cause instanceof SMTPSendFailedException send) {
        return new Reply(
            send.getCommand().startsWith("MAIL") ? Reply.Step.SENDER : Reply.Step.MESSAGE,
            send.getReturnCode(),
            words(send));
      }
    }
    throw new Setback(
        "The connection to the mail server broke (" + rootWords(failure) + ").", true);
  }

  private static String rootWords(MessagingException failure) {
    return words(Throwables.getRootCause(failure));
  }

  /** Fit to be stored and shown. */
  private static String words(Throwable failure) {
    String said = requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    return Letters.oneLine(TOKEN.matcher(said).replaceAll("…"));
  }

  private record SmtpConnection(Transport transport) implements Connection {
    @Override
    public Fate send(MimeMessage message, MailingRecord mailing, DeliveryRecord delivery)
        throws Setback {
      try {
        transport.sendMessage(message, message.getAllRecipients());
        return Fate.SENT;
      } catch (MessagingException failure) {
        return fateOf(failure);
      } catch (IllegalStateException closed) {
        throw new Setback("The mail server closed the connection.");
      }
    }

    @Override
    public void close() {
      try {
        transport.close();
      } catch (MessagingException gone) {
        LOG.debug("The mail server had gone already");
      }
    }
  }
}
