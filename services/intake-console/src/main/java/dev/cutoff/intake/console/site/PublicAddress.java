package dev.cutoff.intake.console.site;

import dev.cutoff.platform.Settings;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where people reach the console. Routes and templates know nothing of a path in it. */
@Singleton
public final class PublicAddress {
  /**
   * A tag, up to an address of its that starts at the root. What people typed cannot match: pages
   * escape its angle brackets, and within an attribute its quotes.
   */
  private static final Pattern FROM_THE_ROOT =
      Pattern.compile(
          "<(?:a|form|button|link|script)(?:\\s++(?!(?:href|src|action|formaction)=)[\\w-]++(?:=\"[^\"]*+\")?+)*+"
              + "\\s++\\w++=\"(?=/(?!/))");

  private final Optional<String> url;
  private final String path;

  PublicAddress(Settings settings) {
    url = settings.publicUrl();
    path = url.map(stated -> URI.create(stated).getRawPath()).orElse("");
  }

  /** Without a slash at its end. */
  public String baseUrl(HttpRequest<?> request) {
    return url.orElseGet(() -> "http://" + request.getHeaders().get(HttpHeaders.HOST));
  }

  public String origin(HttpRequest<?> request) {
    String base = baseUrl(request);
    return base.substring(0, base.length() - path.length());
  }

  public boolean hasPath() {
    return !path.isEmpty();
  }

  /** The route that a browser's path and query stand for. A proxy may have cut the path already. */
  public String toRoute(String asked) {
    String rest = asked.startsWith(path) ? asked.substring(path.length()) : asked;
    if (rest.isEmpty() || rest.startsWith("?")) {
      return "/" + rest;
    }
    return rest.startsWith("/") ? rest : asked;
  }

  /** Takes a route, or a whole address elsewhere. */
  public String toBrowser(String location) {
    return location.startsWith("/") ? path + location : location;
  }

  public String withLinks(String page) {
    return hasPath() ? FROM_THE_ROOT.matcher(page).replaceAll("$0" + path) : page;
  }
}
