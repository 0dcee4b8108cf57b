package dev.cutoff.mailer;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.round.mail.Letters;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands mail to an SMTP server, and tells a refusal of one mail from trouble that holds up all. */
final class SmtpOutlet implements Outlet {
  private static final int CLOSING = 421;
  private static final int LOGIN_NEEDED = 530;

  /** A filter may quote the link that it objects to. Even a part of a token is dropped. */
  private static final Pattern TOKEN = Pattern.compile("sign-in(#|%23)\\S*|eyJ\\S*|[\\w-]{40,}");

  /** Some servers keep their objection to the sender until they have heard a recipient. */
  private static final Pattern OF_THE_SENDER =
      Pattern.compile("(?i)^5\\d\\d[ -]5\\.7\\..*\\b(relay|sender|authenticat)");

  private final SmtpServer server;
  private final Session session;

  SmtpOutlet(SmtpServer server) {
    this.server = server;
    session = Session.getInstance(server.properties());
  }

  @Override
  public Connection open() throws Setback {
    try {
      Transport transport = session.getTransport("smtp");
      transport.connect(server.user(), server.password());
      return new SmtpConnection(transport);
    } catch (AuthenticationFailedException refused) {
      throw new Setback(
          "The mail server refused the login. Ask the operator to check CUTOFF_SMTP_URL.");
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

  private static Fate fateOf(MessagingException failure) throws Setback {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof SMTPAddressFailedException address) {
        return fateOf(address.getReturnCode(), address);
      }
      if (cause instanceof SMTPSendFailedException send) {
        if (send.getCommand().startsWith("MAIL")
            && send.getReturnCode() >= 500
            && send.getReturnCode() != LOGIN_NEEDED) {
          throw new Setback(
              "The mail server refuses the sender ("
                  + words(send)
                  + "). Ask the operator to check CUTOFF_MAIL_FROM.");
        }
        if (send.getCommand().startsWith("MAIL")) {
          throw takesNoMail(send, false);
        }
        return fateOf(send.getReturnCode(), send);
      }
    }
    throw new Setback(
        "The connection to the mail server broke (" + rootWords(failure) + ").", true);
  }

  private static Fate fateOf(int code, MessagingException answer) throws Setback {
    if (code < 400 || code == CLOSING || code == LOGIN_NEEDED) {
      throw takesNoMail(answer, true);
    }
    if (OF_THE_SENDER.matcher(words(answer)).find()) {
      throw new Setback(
          "The mail server refuses this sender ("
              + words(answer)
              + "). Ask the operator to check CUTOFF_MAIL_FROM and the login.",
          true);
    }
    return code < 500 ? Fate.deferred(words(answer)) : Fate.refused(words(answer));
  }

  private static Setback takesNoMail(MessagingException answer, boolean overOneMail) {
    return new Setback(
        "The mail server takes no mail at present (" + words(answer) + ").", overOneMail);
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
    private static final Logger LOG = LoggerFactory.getLogger(SmtpOutlet.class);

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
