package dev.cutoff.round.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.hash.Hashing;
import dev.cutoff.wire.RoundName;
import java.util.HexFormat;

/**
 * Names the ordered stream of one round's events: a hash of its resource name, so that keys hold no
 * personal data. The hash and the choice of partition are part of the stored format.
 */
public record StreamKey(String hex) {
  static final int LENGTH = 32;

  /** The one stream of universities and revocations. */
  public static final StreamKey UNIVERSITIES = ofName("universities");

  public static StreamKey of(RoundName round) {
    return ofName(round.toString());
  }

  /** Holds one university's record of access, and the order of its feed. */
  public static StreamKey ofUniversity(String id) {
    return ofName(RoundName.universityName(id));
  }

  /** A stream of no round, which falls in the given partition. */
  public static StreamKey emptyIn(int partition) {
    return new StreamKey(Strings.padEnd(HexFormat.of().toHexDigits(partition), LENGTH, '0'));
  }

  private static StreamKey ofName(String resourceName) {
    return new StreamKey(
        Hashing.sha256().hashString(resourceName, UTF_8).toString().substring(0, LENGTH));
  }

  public int partition(int partitions) {
    return (int) (Long.parseLong(hex.substring(0, 8), 16) % partitions);
  }
}
