package dev.cutoff.intake.console.site;

import com.google.common.base.Splitter;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.signin.SignIns;
import dev.cutoff.platform.Loopback;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.cookie.Cookie;
import io.micronaut.http.cookie.SameSite;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The console's cookies. Over HTTPS their names start with {@code __Host-}, which no other host of
 * the university's domain can set. Release 0.2.0 had no prefix, so a browser that has no such
 * cookie yet is read under the plain names, and given copies.
 */
@Singleton
public final class Cookies {
  private static final String PREFIX = "__Host-";
  private static final String OURS = "cutoff_";

  /** Browsers drop a cookie of more than 4,096 bytes, so a long value takes several. */
  private static final int PART_LENGTH = 3_900;

  private final PublicAddress address;

  /** What a browser can be asked to remember. */
  public enum Kind {
    SESSION,
    /** The session's ID token, for signing out at the provider. */
    HINT,
    /** A sign-in that has begun. */
    FLOW,
    /** Where this browser last signed in. */
    UNIVERSITY,
    /**
     * The provider's own session outlives ours, and would let the next person at this browser in.
     */
    ASK_AGAIN;

    /** Empty for as long as the browser is open. */
    private Optional<Duration> lifetime() {
      return switch (this) {
        case SESSION, HINT -> Optional.empty();
        case FLOW -> Optional.of(SignIns.FLOW_LIFETIME);
        case UNIVERSITY, ASK_AGAIN -> Optional.of(Duration.ofDays(365));
      };
    }

    private String part(int number) {
      return OURS + Words.lower(this) + (number == 0 ? "" : "_" + number);
    }
  }

  Cookies(PublicAddress address) {
    this.address = address;
  }

  /** Empty if there is none. */
  public String get(HttpRequest<?> request, Kind kind) {
    return String.join("", parts(request, hasPrefixed(request) ? PREFIX : "", kind));
  }

  /** An empty value removes it. */
  public <R extends MutableHttpResponse<?>> R set(
      R response, HttpRequest<?> request, Kind kind, String value) {
    return set(response, request, kind, value, kind.lifetime());
  }

  public <R extends MutableHttpResponse<?>> R set(
      R response, HttpRequest<?> request, Kind kind, String value, Optional<Duration> lifetime) {
    add(response, request, kind, value, lifetime);
    if (isSecure(request)) {
      remove(response, request, "", kind, 0);
    }
    return response;
  }

  /** The plain ones stay, for replicas that have yet to be upgraded. */
  public void copyPlainOnes(HttpRequest<?> request, MutableHttpResponse<?> response) {
    if (isSecure(request) && !hasPrefixed(request)) {
      List<String> set = response.getHeaders().getAll(HttpHeaders.SET_COOKIE);
      for (Kind kind : Kind.values()) {
        if (set.stream().noneMatch(header -> header.startsWith(kind.part(0) + "="))) {
          add(response, request, kind, get(request, kind), kind.lifetime());
        }
      }
    }
  }

  private void add(
      MutableHttpResponse<?> response,
      HttpRequest<?> request,
      Kind kind,
      String value,
      Optional<Duration> lifetime) {
    String prefix = isSecure(request) ? PREFIX : "";
    List<String> parts = Splitter.fixedLength(PART_LENGTH).omitEmptyStrings().splitToList(value);
    for (int part = 0; part < parts.size(); part++) {
      Cookie cookie = cookie(request, prefix + kind.part(part), parts.get(part));
      response.cookie(lifetime.map(cookie::maxAge).orElse(cookie));
    }
    remove(response, request, prefix, kind, parts.size());
  }

  private void remove(
      MutableHttpResponse<?> response, HttpRequest<?> request, String prefix, Kind kind, int from) {
    for (int part = from; part < parts(request, prefix, kind).size(); part++) {
      response.cookie(cookie(request, prefix + kind.part(part), "").maxAge(0));
    }
  }

  private Cookie cookie(HttpRequest<?> request, String name, String text) {
    return Cookie.of(name, text)
        .path("/")
        .httpOnly(true)
        .secure(isSecure(request))
        .sameSite(SameSite.Lax);
  }

  /** Safari would drop a secure cookie from plain HTTP on loopback. */
  private boolean isSecure(HttpRequest<?> request) {
    return !Loopback.isPlainHttp(address.baseUrl(request));
  }

  private boolean hasPrefixed(HttpRequest<?> request) {
    return isSecure(request)
        && request.getCookies().names().stream().anyMatch(name -> name.startsWith(PREFIX + OURS));
  }

  private static List<String> parts(HttpRequest<?> request, String prefix, Kind kind) {
    return IntStream.iterate(0, part -> part + 1)
        .mapToObj(part -> request.getCookies().findCookie(prefix + kind.part(part)))
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .map(Cookie::getValue)
        .toList();
  }
}
