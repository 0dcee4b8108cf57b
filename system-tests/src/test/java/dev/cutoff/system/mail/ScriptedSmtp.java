package dev.cutoff.system.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/**
 * A mail server on loopback for what GreenMail cannot do: STARTTLS, and refusals of a test's
 * choosing.
 */
final class ScriptedSmtp implements AutoCloseable {
  final List<Mail> received = new CopyOnWriteArrayList<>();

  /** Such as {@code kim secret over TLS}. */
  final List<String> logins = new CopyOnWriteArrayList<>();

  /** From a command, or a mail's text, to its refusal or null. */
  volatile UnaryOperator<String> refusal = said -> null;

  private final ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
  private final SSLContext tls;
  private final boolean tlsFromTheStart;

  ScriptedSmtp() throws IOException {
    this(null, false);
  }

  ScriptedSmtp(SSLContext tls, boolean tlsFromTheStart) throws IOException {
    this.tls = tls;
    this.tlsFromTheStart = tlsFromTheStart;
    Thread thread = new Thread(this::accept, "scripted-smtp");
    thread.setDaemon(true);
    thread.start();
  }

  String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  private void accept() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        Socket used = tlsFromTheStart ? secured(socket) : socket;
        say(used, "220 scripted");
        converse(used);
      } catch (IOException hungUp) {
        // A client that distrusts the certificate does so.
      }
    }
  }

  private Socket secured(Socket plain) throws IOException {
    return tls.getSocketFactory().createSocket(plain, null, true);
  }

  private void converse(Socket socket) throws IOException {
    boolean secure = socket instanceof SSLSocket;
    BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String refused = refusal.apply(line);
      if (refused != null) {
        say(socket, refused);
      } else if (line.startsWith("EHLO")) {
        say(
            socket,
            "250-scripted\r\n"
                + (tls != null && !secure ? "250-STARTTLS\r\n" : "")
                + "250 AUTH PLAIN XOAUTH2");
      } else if (line.equals("STARTTLS")) {
        say(socket, "220 go on");
        converse(secured(socket));
        return;
      } else if (line.startsWith("AUTH PLAIN ")) {
        String[] login =
            new String(Base64.getDecoder().decode(line.substring(11)), UTF_8).split("\0", -1);
        logins.add(login[1] + " " + login[2] + (secure ? " over TLS" : " in the clear"));
        say(socket, "235 welcome");
      } else if (line.startsWith("AUTH XOAUTH2 ")) {
        logins.add(new String(Base64.getDecoder().decode(line.substring(13)), UTF_8));
        say(socket, "235 2.7.0 Authentication successful");
      } else if (line.equals("DATA")) {
        say(socket, "354 go on");
        say(socket, take(in));
      } else {
        say(socket, "250 fine");
      }
    }
  }

  private String take(BufferedReader in) {
    Mail mail =
        Mail.of(
            in.lines()
                .takeWhile(line -> !line.equals("."))
                .map(line -> line.replaceFirst("^\\.", ""))
                .collect(joining("\r\n"))
                .getBytes(UTF_8));
    String refused = refusal.apply(mail.body());
    if (refused == null) {
      received.add(mail);
    }
    return requireNonNullElse(refused, "250 taken");
  }

  private static void say(Socket socket, String answer) throws IOException {
    socket.getOutputStream().write((answer + "\r\n").getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
