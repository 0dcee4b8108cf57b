package dev.cutoff.wire.internal;

import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.AccessRecord;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunMessages;

/** A line of the record of access, for people. */
public final class AccessWords {
  private AccessWords() {}

  public static String who(AccessRecord record) {
    return record.hasActor() ? name(record.getActor()) : "Cutoff";
  }

  public static String what(AccessRecord record) {
    String holder = name(record.getHolder());
    String resource =
        record
            .getResource()
            .replaceFirst("^universities/[^/]+/rounds/", "round ")
            .replaceFirst("/(run|mailing)s/", ", $1 ");
    String links = Words.count(record.getCount(), "link");
    String bound = resource.isEmpty() ? "" : " for " + resource;
    return switch (record.getAction()) {
      case ACCESS_ACTION_TOKEN_ISSUED ->
          "Gave "
              + holder
              + " a link or token"
              + bound
              + ", good until "
              + Protos.instant(record.getExpireTime());
      case ACCESS_ACTION_TOKEN_REVOKED -> "Ended one link or token of " + holder;
      case ACCESS_ACTION_HOLDER_REVOKED -> "Ended all links and tokens of " + holder + bound;
      case ACCESS_ACTION_LINKS_DOWNLOADED -> "Downloaded " + links + bound;
      case ACCESS_ACTION_LINKS_MAILED ->
          "Queued mail with " + links + (record.hasHolder() ? " to " + holder : "") + bound;
      case ACCESS_ACTION_COLLEAGUE_ADDED -> "Added " + holder;
      case ACCESS_ACTION_COLLEAGUE_REMOVED -> "Removed " + holder;
      case ACCESS_ACTION_MARKET_EXPORTED -> "Downloaded the lists of " + resource;
      case ACCESS_ACTION_OUTCOME_EXPORTED -> "Downloaded the outcome of " + resource;
      case ACCESS_ACTION_PERSON_EXPORTED ->
          record.hasHolder()
              ? "Exported the data on " + holder
              : "Looked for someone's data, and found none";
      case ACCESS_ACTION_ROUND_ERASED -> "Erased " + resource;
      default -> "Did something that this release does not know";
    };
  }

  private static String name(Caller person) {
    String role = RunMessages.word(person.getRole());
    return person.getSubject().isEmpty()
        ? "an unnamed " + role
        : "the " + role + " " + person.getSubject();
  }
}
