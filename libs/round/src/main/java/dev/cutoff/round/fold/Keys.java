package dev.cutoff.round.fold;

import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.RunName;
import java.util.HexFormat;

/** The layout of the state. Everything of a round lies under its stream's key. */
final class Keys {
  /** Ends an id. Ids hold no control characters, so it sorts before any longer id. */
  static final char ID_END = '\1';

  /** Records of erased rounds that have no tombstone yet. */
  static final String UNBURIED = "unburied/";

  static final String ACTIVE_RUNS = "active/";
  static final String UNIVERSITIES = "university/";

  /** Under it lie the universities whose provider has a client id. */
  static final String CLIENTS = "client/";

  private static final HexFormat HEX = HexFormat.of();

  private Keys() {}

  static String stream(StreamKey stream) {
    return stream.hex() + "/";
  }

  static String round(StreamKey stream) {
    return stream(stream) + "round";
  }

  static String entries(StreamKey stream, MarketVersion version, EntryKind kind) {
    return stream(stream) + "entry/" + version.getGeneration() + "/" + kind.getNumber() + "/";
  }

  static String entry(StreamKey stream, MarketVersion version, EntryKind kind, String id) {
    return versioned(entries(stream, version, kind) + id, version.getRevision());
  }

  /** Under it lie the ids that have had this {@link Ids#key}, unless they are that key. */
  static String spellings(StreamKey stream, MarketVersion version, EntryKind kind, String idKey) {
    return stream(stream)
        + "spelling/"
        + version.getGeneration()
        + "/"
        + kind.getNumber()
        + "/"
        + idKey
        + ID_END;
  }

  /** Under it lie the withdrawals of each entry, newest first. */
  static String deletions(StreamKey stream, MarketVersion version) {
    return stream(stream) + "deleted/" + version.getGeneration() + "/";
  }

  static String deletion(StreamKey stream, MarketVersion version, EntryKind kind, String id) {
    return versioned(
        deletions(stream, version) + kind.getNumber() + "/" + id, version.getRevision());
  }

  /** Versions sort newest first, so one seek finds the one in force at any revision. */
  static String versioned(String key, long revision) {
    return key + ID_END + HEX.toHexDigits(~revision);
  }

  /** What all versions of a key start with. */
  static String allVersions(String versioned) {
    return versioned.substring(0, versioned.lastIndexOf(ID_END) + 1);
  }

  static String origin(StreamKey stream, String applicant, long revision) {
    return stream(stream) + "origin/" + revision + "/" + applicant;
  }

  /** Of the import at this revision. */
  static String source(StreamKey stream, long revision) {
    return stream(stream) + "source/" + revision;
  }

  static String generation(StreamKey stream, long revision) {
    return versioned(stream(stream) + "generation", revision);
  }

  static String settings(StreamKey stream, long revision) {
    return versioned(stream(stream) + "settings", revision);
  }

  static long revisionOf(String key) {
    return ~HexFormat.fromHexDigitsToLong(key, key.length() - 16, key.length());
  }

  static String answers(StreamKey stream) {
    return stream(stream) + "answer/";
  }

  static String answer(StreamKey stream, String applicant, long revision) {
    return versioned(answers(stream) + applicant, revision);
  }

  static String runs(StreamKey stream) {
    return stream(stream) + "run/";
  }

  static String run(StreamKey stream, int number) {
    return runs(stream) + HEX.toHexDigits(number);
  }

  static String place(StreamKey stream, String payloadId) {
    return stream(stream) + "place/" + payloadId;
  }

  static String chunk(StreamKey stream, String payloadId, int index) {
    return stream(stream) + "chunk/" + payloadId + "/" + index;
  }

  static String verdicts(StreamKey stream) {
    return stream(stream) + "verdict/";
  }

  static String verdict(RecordKey record) {
    return verdicts(record.stream()) + record.id();
  }

  /** Each caller has request ids of their own. */
  static String request(StreamKey stream, Caller caller, String requestId) {
    return stream(stream)
        + "request/"
        + caller.getRoleValue()
        + "/"
        + caller.getSubject()
        + ID_END
        + requestId;
  }

  static String runId(StreamKey stream, String id) {
    return stream(stream) + "run-id/" + id;
  }

  static String roundsOf(String university) {
    return "rounds/" + university + "/";
  }

  static String history(StreamKey stream) {
    return stream(stream) + "history/";
  }

  /** Newest first. */
  static String history(StreamKey stream, long revision) {
    return history(stream) + HEX.toHexDigits(~revision);
  }

  /** When the round was last erased, if ever. */
  static String erased(StreamKey stream) {
    return stream(stream) + "erased";
  }

  static String unburied(RecordKey record) {
    return UNBURIED + record;
  }

  static String activeRuns(String university) {
    return ACTIVE_RUNS + university + "/";
  }

  static String activeRun(RunName run) {
    return activeRuns(run.round().university()) + run.round().round() + "/" + run.number();
  }

  static String provider(String issuer, String audience) {
    return "provider/" + issuer + ID_END + audience;
  }

  static String client(String issuer, String clientId) {
    return CLIENTS + issuer + ID_END + clientId;
  }

  static String colleagues(String university) {
    return "colleague/" + university + "/";
  }

  /** When they were last removed, if ever. */
  static String removedColleague(String university, String subjectKey) {
    return "removed-colleague/" + university + "/" + subjectKey;
  }

  static String revoked(String fingerprint) {
    return "revoked/" + fingerprint;
  }
}
