package dev.cutoff.mailer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.net.InetAddresses;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Loopback;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * How to reach the mail server, read from {@code CUTOFF_SMTP_URL}. No error repeats that URL: it
 * holds a password.
 */
final class SmtpServer {
  private static final String EXAMPLE = "smtp://user:password@mail.uni.example:587";
  private static final Duration CONNECT_WITHIN = Duration.ofSeconds(10);

  /** RFC 5321's time for the reply after the final dot. To give up sooner would repeat the mail. */
  private static final Duration ANSWER_WITHIN = Duration.ofMinutes(10);

  private final Properties properties = new Properties();
  private final String user;
  private final Login login;

  private SmtpServer(URI url, Settings settings) {
    boolean tlsFromTheStart = "smtps".equalsIgnoreCase(url.getScheme());
    if (!tlsFromTheStart && !"smtp".equalsIgnoreCase(url.getScheme())) {
      throw invalid("must start with smtp:// or smtps://");
    }
    if (url.getHost() == null
        || url.getPort() > 65_535
        || url.getRawPath().length() > 1
        || url.getFragment() != null) {
      throw unreadable();
    }
    boolean tlsOff = "tls=off".equals(url.getQuery());
    if (url.getQuery() != null && (!tlsOff || tlsFromTheStart)) {
      throw invalid("has an option that does not fit. The only one is ?tls=off, after smtp://");
    }
    List<String> parts =
        Splitter.on(':').limit(2).splitToList(Strings.nullToEmpty(url.getRawUserInfo()));
    user = decode(parts.get(0));
    login = login(parts, settings);
    greeting(settings).ifPresent(name -> set("localhost", name));
    set("host", url.getHost().replaceAll("[\\[\\]]", ""));
    set("port", url.getPort() >= 0 ? url.getPort() : tlsFromTheStart ? 465 : 587);
    set("auth", !user.isEmpty());
    set("ssl.enable", tlsFromTheStart);
    set("starttls.enable", !tlsFromTheStart && !tlsOff);
    set("starttls.required", !tlsFromTheStart && !tlsOff && !Loopback.isHost(url.getHost()));
    set("ssl.checkserveridentity", true);
    // Otherwise a certificate that CUTOFF_SMTP_CA refuses gets a second chance with Java's own
    // list.
    set("socketFactory.fallback", false);
    set("connectiontimeout", CONNECT_WITHIN.toMillis());
    set("timeout", ANSWER_WITHIN.toMillis());
    set("writetimeout", ANSWER_WITHIN.toMillis());
    set("quitwait", false);
    settings
        .fileText("SMTP_CA")
        .ifPresent(pem -> properties.put("mail.smtp.ssl.socketFactory", trusting(pem)));
  }

  static SmtpServer from(Settings settings) {
    try {
      return new SmtpServer(
          new URI(settings.require("SMTP_URL", "one such as " + EXAMPLE).strip()), settings);
    } catch (URISyntaxException malformed) {
      throw unreadable();
    }
  }

  /** In Jakarta Mail's terms. */
  Properties properties() {
    return properties;
  }

  /** Empty if there is no login. */
  String user() {
    return user;
  }

  Login login() {
    return login;
  }

  private Login login(List<String> userAndPassword, Settings settings) {
    Optional<String> tokenUrl = settings.find("SMTP_TOKEN_URL");
    boolean hasPassword = userAndPassword.size() == 2;
    if (tokenUrl.isPresent()) {
      if (user.isEmpty() || hasPassword) {
        throw new SetupException(
            "With CUTOFF_SMTP_TOKEN_URL, CUTOFF_SMTP_URL needs the mailbox and no password. An"
                + " example: smtp://projects%40uni.example@smtp.office365.com");
      }
      set("auth.mechanisms", "XOAUTH2");
      return new OAuthLogin(tokenUrl.get().strip(), settings);
    }
    if (!user.isEmpty() && !hasPassword) {
      throw invalid("has a user but no password. Add one, or set CUTOFF_SMTP_TOKEN_URL");
    }
    String password = hasPassword ? decode(userAndPassword.get(1)) : "";
    return () -> password;
  }

  /** A container's own name is no domain, and some servers turn such a greeting down. */
  private static Optional<String> greeting(Settings settings) {
    Optional<String> stated = settings.find("SMTP_EHLO").map(String::strip);
    if (stated.isPresent() && !stated.get().matches("[\\w.:\\[\\]-]+")) {
      throw new SetupException(
          "CUTOFF_SMTP_EHLO is " + Words.quote(stated.get()) + ". Set it to a host's name.");
    }
    return stated.or(
        () ->
            settings
                .publicUrl()
                .map(url -> URI.create(url).getHost())
                .filter(host -> host.contains(".") && !InetAddresses.isUriInetAddress(host)));
  }

  private void set(String name, Object value) {
    properties.setProperty("mail.smtp." + name, value.toString());
  }

  private static String decode(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }

  private static SSLSocketFactory trusting(String pem) {
    try {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate each :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8)))) {
        trusted.setCertificateEntry("ca" + trusted.size(), each);
      }
      if (trusted.size() == 0) {
        throw new CertificateException("empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return tls.getSocketFactory();
    } catch (GeneralSecurityException | IOException unreadable) {
      throw new SetupException(
          "CUTOFF_SMTP_CA names a file without a certificate. Name a PEM file.");
    }
  }

  private static SetupException unreadable() {
    return invalid(
        "cannot be read. In the user and the password, write @ as %40, / as %2F, # as %23, ? as %3F"
            + " and % as %25");
  }

  private static SetupException invalid(String fault) {
    return new SetupException("CUTOFF_SMTP_URL " + fault + ". An example: " + EXAMPLE);
  }
}
