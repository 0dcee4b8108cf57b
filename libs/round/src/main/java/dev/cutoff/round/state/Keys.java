package dev.cutoff.round.state;

import com.google.protobuf.Timestamp;
import dev.cutoff.cache.v1.MarketVersion;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.RunName;
import java.util.HexFormat;
import java.util.List;

/** The layout of the state. Everything of a round lies under its stream's key. */
public final class Keys {
  /** Ends an id. Ids hold no control characters, so it sorts before any longer id. */
  public static final char ID_END = '\1';

  /** Records of erased rounds that have no tombstone yet. */
  public static final String UNBURIED = "unburied/";

  public static final String ACTIVE_RUNS = "active/";
  public static final String UNIVERSITIES = "university/";

  /** Under it lie the universities whose provider has a client id. */
  public static final String CLIENTS = "client/";

  private static final String ROUNDS = "rounds/";

  private static final String COLLEAGUES = "colleague/";
  private static final String REMOVED_COLLEAGUES = "removed-colleague/";
  private static final String COLLEAGUE_LOG = "colleague-log/";
  private static final String SHARED_RECORDS = "shared-record/";

  /** Under it lie the rounds that have a date of erasure, earliest first. */
  public static final String ERASURES = "erasure/";

  /** Under these lie the keys outside a stream's own that an erasure can remove. */
  public static final List<String> ERASABLE =
      List.of(
          ACTIVE_RUNS,
          ROUNDS,
          ERASURES,
          COLLEAGUES,
          REMOVED_COLLEAGUES,
          COLLEAGUE_LOG,
          SHARED_RECORDS,
          UNIVERSITIES,
          CLIENTS);

  private static final HexFormat HEX = HexFormat.of();

  private Keys() {}

  public static String stream(StreamKey stream) {
    return stream.hex() + "/";
  }

  public static String round(StreamKey stream) {
    return stream(stream) + "round";
  }

  public static String entries(StreamKey stream, MarketVersion version, EntryKind kind) {
    return stream(stream) + "entry/" + version.getGeneration() + "/" + kind.getNumber() + "/";
  }

  public static String entry(StreamKey stream, MarketVersion version, EntryKind kind, String id) {
    return versioned(entries(stream, version, kind) + id, version.getRevision());
  }

  /** Under it lie the ids that have had this {@link Ids#key}, unless they are that key. */
  public static String spellings(
      StreamKey stream, MarketVersion version, EntryKind kind, String idKey) {
    return stream(stream)
        + "spelling/"
        + version.getGeneration()
        + "/"
        + kind.getNumber()
        + "/"
        + idKey
        + ID_END;
  }

  /** Under it lie the ids of all who have ever been in the team. */
  public static String members(StreamKey stream, MarketVersion version, String team) {
    return stream(stream) + "member/" + version.getGeneration() + "/" + Ids.key(team) + ID_END;
  }

  /** Under it lie the ids of those whom the applicant has invited. */
  public static String invitedBy(StreamKey stream, String applicant) {
    return stream(stream) + "invited/" + applicant + ID_END;
  }

  /** Under it lie the ids of those who have invited the applicant. */
  public static String invitersOf(StreamKey stream, String applicant) {
    return stream(stream) + "inviter/" + applicant + ID_END;
  }

  /** Under it lie the withdrawals of each entry, newest first. */
  public static String deletions(StreamKey stream, MarketVersion version) {
    return stream(stream) + "deleted/" + version.getGeneration() + "/";
  }

  public static String deletion(
      StreamKey stream, MarketVersion version, EntryKind kind, String id) {
    return versioned(
        deletions(stream, version) + kind.getNumber() + "/" + id, version.getRevision());
  }

  /** Versions sort newest first, so one seek finds the one in force at any revision. */
  static String versioned(String key, long revision) {
    return key + ID_END + HEX.toHexDigits(~revision);
  }

  /** What all versions of a key start with. */
  public static String allVersions(String versioned) {
    return versioned.substring(0, versioned.lastIndexOf(ID_END) + 1);
  }

  public static String origin(StreamKey stream, String applicant, long revision) {
    return stream(stream) + "origin/" + revision + "/" + applicant;
  }

  /** Of the import at this revision. */
  public static String source(StreamKey stream, long revision) {
    return stream(stream) + "source/" + revision;
  }

  public static String generation(StreamKey stream, long revision) {
    return versioned(stream(stream) + "generation", revision);
  }

  public static String settings(StreamKey stream, long revision) {
    return versioned(stream(stream) + "settings", revision);
  }

  public static long revisionOf(String key) {
    return ~HexFormat.fromHexDigitsToLong(key, key.length() - 16, key.length());
  }

  public static String answers(StreamKey stream) {
    return stream(stream) + "answer/";
  }

  public static String answer(StreamKey stream, String applicant, long revision) {
    return versioned(answers(stream) + applicant, revision);
  }

  static String runs(StreamKey stream) {
    return stream(stream) + "run/";
  }

  public static String run(StreamKey stream, int number) {
    return runs(stream) + HEX.toHexDigits(number);
  }

  public static String place(StreamKey stream, String payloadId) {
    return stream(stream) + "place/" + payloadId;
  }

  public static String chunk(StreamKey stream, String payloadId, int index) {
    return stream(stream) + "chunk/" + payloadId + "/" + index;
  }

  public static String verdicts(StreamKey stream) {
    return stream(stream) + "verdict/";
  }

  public static String verdict(RecordKey record) {
    return verdicts(record.stream()) + record.id();
  }

  /** Each caller has request ids of their own. */
  public static String request(StreamKey stream, Caller caller, String requestId) {
    return stream(stream)
        + "request/"
        + caller.getRoleValue()
        + "/"
        + caller.getSubject()
        + ID_END
        + requestId;
  }

  /** The journal that came with the request for a run. */
  public static String booked(StreamKey stream, int run) {
    return stream(stream) + "booked/" + run;
  }

  public static String runId(StreamKey stream, String id) {
    return stream(stream) + "run-id/" + id;
  }

  public static String roundsOf(String university) {
    return ROUNDS + university + "/";
  }

  public static String history(StreamKey stream) {
    return stream(stream) + "history/";
  }

  /** Newest first. */
  public static String history(StreamKey stream, long revision) {
    return history(stream) + HEX.toHexDigits(~revision);
  }

  /** When the round was last erased, if ever. */
  public static String erased(StreamKey stream) {
    return stream(stream) + "erased";
  }

  public static String unburied(RecordKey record) {
    return UNBURIED + record;
  }

  public static String activeRuns(String university) {
    return ACTIVE_RUNS + university + "/";
  }

  public static String activeRun(RunName run) {
    return activeRuns(run.round().university()) + run.round().round() + "/" + run.number();
  }

  public static String provider(String issuer, String audience) {
    return "provider/" + issuer + ID_END + audience;
  }

  public static String client(String issuer, String clientId) {
    return CLIENTS + issuer + ID_END + clientId;
  }

  public static String colleagues(String university) {
    return COLLEAGUES + university + "/";
  }

  /** When they were last removed, if ever. */
  public static String removedColleague(String university, String subjectKey) {
    return REMOVED_COLLEAGUES + university + "/" + subjectKey;
  }

  public static String revoked(String fingerprint) {
    return "revoked/" + fingerprint;
  }

  /** Under it lie the additions and removals of colleagues, by {@link #newestFirst}. */
  public static String colleagueLog(String university) {
    return COLLEAGUE_LOG + university + "/";
  }

  /** Under it lie the other lines of the record of access, likewise. */
  public static String accessLog(StreamKey university) {
    return stream(university) + "access/";
  }

  public static String newestFirst(Timestamp time, RecordKey record) {
    return HEX.toHexDigits(~time.getSeconds()) + HEX.toHexDigits(~time.getNanos()) + record.id();
  }

  /** Under it lie the ids of its records in the stream of universities that may name its people. */
  public static String sharedRecords(String university) {
    return SHARED_RECORDS + university + "/";
  }

  public static String erasedUniversity(String university) {
    return "erased-university/" + university;
  }

  public static String erasure(Timestamp due, StreamKey stream) {
    return ERASURES + HEX.toHexDigits(due.getSeconds()) + stream.hex();
  }

  public static String feed(StreamKey university, long number) {
    return stream(university) + "feed/" + HEX.toHexDigits(number);
  }

  public static String feedLength(StreamKey university) {
    return stream(university) + "feed-length";
  }

  /** Under it lies, for each round's id, the last revision that the feed has. */
  public static String feedReach(StreamKey university) {
    return stream(university) + "feed-reach/";
  }
}
