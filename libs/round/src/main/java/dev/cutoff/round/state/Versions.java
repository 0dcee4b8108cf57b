package dev.cutoff.round.state;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Reads {@linkplain Keys#versioned versioned keys}. An empty value stands for none. */
public final class Versions {
  private Versions() {}

  /** One version of a key. */
  public record Version(long revision, ByteString value) {}

  /** The version in force at the revision that this key names. */
  public static Optional<Version> inForce(State state, String key) {
    return newest(state, key).filter(version -> !version.value().isEmpty());
  }

  /** The same, even if it stands for none. */
  public static Optional<Version> newest(State state, String key) {
    List<Version> newest = new ArrayList<>(1);
    state.scan(
        Keys.allVersions(key),
        key,
        (found, value) -> !newest.add(new Version(Keys.revisionOf(found), value)));
    return newest.stream().findFirst();
  }

  /** Visits by id what is in force under a prefix, after the given id, until told to stop. */
  public static void scan(
      State state,
      String prefix,
      String afterId,
      long revision,
      BiPredicate<String, Version> visitor) {
    String[] lastId = {afterId};
    state.scan(
        prefix,
        prefix + afterId,
        (key, value) -> {
          String id = key.substring(prefix.length(), key.lastIndexOf(Keys.ID_END));
          if (id.equals(lastId[0]) || Keys.revisionOf(key) > revision) {
            return true;
          }
          lastId[0] = id;
          return value.isEmpty() || visitor.test(id, new Version(Keys.revisionOf(key), value));
        });
  }
}
