package dev.cutoff.platform.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.cutoff.v1.Caller;
import java.time.Instant;

/** What a token with a good signature proves. */
public record Credential(Caller holder, String tokenId, Instant issued) {
  /** Names this one token in a revocation. */
  public String fingerprint() {
    return hash("token", holder.getUniversity(), tokenId);
  }

  /** Names all of someone's tokens in a revocation. */
  public static String fingerprint(Caller holder) {
    return hash(holder.getRole().name(), holder.getUniversity(), holder.getSubject());
  }

  private static String hash(String... parts) {
    return Hashing.sha256().hashString(String.join("\n", parts), UTF_8).toString();
  }
}
