package dev.cutoff.system.access;

import static java.util.stream.Collectors.joining;

import dev.cutoff.system.Site;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A browser without pages: it keeps cookies, and follows no redirect. */
final class CookieClient {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Map<String, String> cookies = new HashMap<>();
  private final String console;

  CookieClient() {
    this(Site.embedded().consoleUrl());
  }

  CookieClient(String console) {
    this.console = console;
  }

  /** Takes a whole address, or a path in the console. */
  HttpResponse<String> get(String address) {
    return send(to(address));
  }

  /** Sends a form of one field, with the session's proof. */
  HttpResponse<String> post(String path, String name, String value) {
    Matcher csrf = Pattern.compile("name=\"csrf\" value=\"(\\w+)\"").matcher(get("/").body());
    return postWith(csrf.find() ? csrf.group(1) : "", path, name, value);
  }

  HttpResponse<String> postWith(String proof, String path, String name, String value) {
    String body = part("csrf", proof) + part(name, value) + "--b--\r\n";
    return send(
        to(path)
            .header("Content-Type", "multipart/form-data; boundary=b")
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  String session() {
    return cookies.getOrDefault("cutoff_session", "");
  }

  private static String part(String name, String value) {
    return "--b\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + value + "\r\n";
  }

  private HttpRequest.Builder to(String address) {
    return HttpRequest.newBuilder(URI.create(console).resolve(address));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) {
    if (!cookies.isEmpty()) {
      request.header(
          "Cookie", cookies.entrySet().stream().map(Object::toString).collect(joining("; ")));
    }
    HttpResponse<String> response =
        HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    response.headers().allValues("Set-Cookie").stream()
        .flatMap(header -> HttpCookie.parse(header).stream())
        .forEach(
            cookie ->
                cookies.compute(
                    cookie.getName(),
                    (name, old) -> cookie.getMaxAge() == 0 ? null : cookie.getValue()));
    return response;
  }
}
