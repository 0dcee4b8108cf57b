package dev.cutoff.intake.app.access;

import dev.cutoff.core.spec.Words;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads who someone is from the claims of a verified token. */
public final class ProviderClaims {
  /** What people can type into their own profile, and a provider may not have checked. */
  private static final List<String> CONTACTS = List.of("email", "phone_number");

  private ProviderClaims() {}

  /** Who has signed in. Unlike a token on the API, it may have no role, and a number as its id. */
  public static Identity identity(
      String university, Map<String, Object> claims, OpenIdProvider provider) {
    return new Identity(
        university,
        find(claims, subjectClaim(provider)) instanceof Long number
            ? number.toString()
            : subject(claims, provider),
        verifiedEmail(claims),
        roles(claims, provider));
  }

  public static boolean hasIdAndRole(Map<String, Object> claims, OpenIdProvider provider) {
    return find(claims, subjectClaim(provider)) != null
        && find(claims, roleClaim(provider)) != null;
  }

  /**
   * The first claims, and the second where those are silent. A flag vouches only for its own
   * contact.
   */
  public static Map<String, Object> merged(Map<String, Object> first, Map<String, Object> second) {
    Map<String, Object> all = new HashMap<>(second);
    Map<String, Object> overruling = new HashMap<>(first);
    for (String contact : CONTACTS) {
      if (!first.containsKey(contact) && second.containsKey(contact)) {
        overruling.remove(contact + "_verified");
      } else if (!Objects.equals(first.get(contact), second.get(contact))) {
        all.remove(contact + "_verified");
      }
    }
    all.putAll(overruling);
    return all;
  }

  /** Empty unless the provider vouches for it: some let people state any address. */
  public static String verifiedEmail(Map<String, Object> claims) {
    return Boolean.parseBoolean(String.valueOf(claims.get("email_verified")))
            && claims.get("email") instanceof String email
        ? email.strip()
        : "";
  }

  /** No provider can make an operator. */
  private static List<Role> roles(Map<String, Object> claims, OpenIdProvider provider) {
    Object roles = find(claims, roleClaim(provider));
    return Access.PROVIDED_ROLES.stream()
        .filter(
            known ->
                roles instanceof List<?> list
                    ? list.contains(RunMessages.word(known))
                    : RunMessages.word(known).equals(roles))
        .toList();
  }

  private static String roleClaim(OpenIdProvider provider) {
    return provider.getRoleClaim().isEmpty() ? "role" : provider.getRoleClaim();
  }

  private static String subjectClaim(OpenIdProvider provider) {
    return provider.getSubjectClaim().isEmpty() ? "sub" : provider.getSubjectClaim();
  }

  static Role role(Map<String, Object> claims, OpenIdProvider provider) {
    String name = roleClaim(provider);
    return roles(claims, provider).stream()
        .findFirst()
        .orElseThrow(
            () ->
                Errors.of(
                    Status.Code.PERMISSION_DENIED,
                    "The token's claim "
                        + Words.quote(name)
                        + " does not say that you are a coordinator, a supervisor or an"
                        + " applicant."));
  }

  static String subject(Map<String, Object> claims, OpenIdProvider provider) {
    String name = subjectClaim(provider);
    if (!(find(claims, name) instanceof String subject) || subject.isBlank()) {
      throw Errors.of(
          Status.Code.PERMISSION_DENIED,
          "The token does not say who you are: it has no text in the claim "
              + Words.quote(name)
              + ".");
    }
    for (String contact : CONTACTS) {
      // Some providers send the flag as text, and some never send it.
      Object verified = claims.get(contact + "_verified");
      if (verified != null
          && !Boolean.parseBoolean(verified.toString())
          && claims.get(contact) instanceof String stated
          && stated.equalsIgnoreCase(subject)) {
        throw Errors.of(
            Status.Code.PERMISSION_DENIED,
            "Your university's sign-in provider has not verified "
                + Words.quote(subject)
                + ". Confirm it there, then sign in again.");
      }
    }
    return subject;
  }

  /** A dot leads into a nested object, unless it is part of a name, as in a URL. */
  private static @Nullable Object find(Map<?, ?> claims, String path) {
    Object found = claims.get(path);
    for (int dot = path.indexOf('.'); found == null && dot >= 0; dot = path.indexOf('.', dot + 1)) {
      if (claims.get(path.substring(0, dot)) instanceof Map<?, ?> nested) {
        found = find(nested, path.substring(dot + 1));
      }
    }
    return found;
  }
}
