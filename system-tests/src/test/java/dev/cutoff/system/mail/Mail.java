package dev.cutoff.system.mail;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One mail, as its reader's program shows it. */
public record Mail(String to, String subject, String body, List<String> headers, String id) {
  private static final Pattern LINK = Pattern.compile("http\\S+/sign-in#(\\S+)");

  public static Mail of(MimeMessage message) {
    try {
      assertThat(message.getAllRecipients()).hasSize(1);
      return new Mail(
          ((InternetAddress) message.getAllRecipients()[0]).getAddress(),
          message.getSubject(),
          message.getContent().toString().replace("\r\n", "\n"),
          Collections.list(message.getAllHeaders()).stream()
              .map(header -> header.getName())
              .toList(),
          message.getMessageID());
    } catch (MessagingException | IOException malformed) {
      throw new AssertionError(malformed);
    }
  }

  static Mail of(byte[] bytes) {
    try {
      return of(new MimeMessage(null, new ByteArrayInputStream(bytes)));
    } catch (MessagingException malformed) {
      throw new AssertionError(malformed);
    }
  }

  /** All .eml files under a folder. */
  static List<Mail> under(Path folder) throws IOException {
    List<Mail> all = new ArrayList<>();
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path file : paths.filter(path -> path.toString().endsWith(".eml")).sorted().toList()) {
          all.add(of(Files.readAllBytes(file)));
        }
      }
    }
    return all;
  }

  public String link() {
    return found().group();
  }

  String token() {
    return found().group(1);
  }

  private Matcher found() {
    Matcher link = LINK.matcher(body);
    assertThat(link.find()).as(body).isTrue();
    return link;
  }
}
