package dev.cutoff.round.fold;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.Timestamp;
import com.google.rpc.Code;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.TokensRevoked;
import dev.cutoff.events.v1.UniversitySaved;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import dev.cutoff.v1.OpenIdProvider;
import dev.cutoff.v1.University;
import dev.cutoff.wire.Protos;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The universities and the revoked tokens: the fold's rules for them, and their reading. */
public final class Universities {
  private Universities() {}

  public static Optional<University> find(State state, String id) {
    return state.find(Keys.UNIVERSITIES + id, University.parser());
  }

  public static University require(State state, String id) {
    return find(state, id)
        .orElseThrow(
            () ->
                new Refusal(
                    Code.NOT_FOUND,
                    "There is no university " + Words.quote(id) + ". Add it first."));
  }

  /** Up to {@code most} universities, after the given id. */
  public static List<University> list(State state, String afterId, int most) {
    return scan(state, Keys.UNIVERSITIES, afterId + Keys.ID_END, most);
  }

  private static List<University> scan(State state, String prefix, String from, int most) {
    List<University> found = new ArrayList<>();
    state.scan(
        prefix,
        prefix + from,
        (key, value) -> found.add(Protos.parse(University.parser(), value)) && found.size() < most);
    return found;
  }

  /** The university whose OpenID provider this is. */
  public static Optional<University> ofProvider(State state, String issuer, String audience) {
    return state.find(Keys.provider(issuer, audience), University.parser());
  }

  /** The university that signs people in as this client of this provider. */
  public static Optional<University> ofClient(State state, String issuer, String clientId) {
    return state.find(Keys.client(issuer, clientId), University.parser());
  }

  /** Up to {@code most} of the universities whose provider has a client id. */
  public static List<University> withSignIn(State state, int most) {
    return scan(state, Keys.CLIENTS, "", most);
  }

  /** Whether a revocation with this fingerprint covers a token issued at that time. */
  public static boolean isRevoked(State state, String fingerprint, Instant issued) {
    return state
        .find(Keys.revoked(fingerprint), Timestamp.parser())
        .filter(until -> !issued.isAfter(Protos.instant(until)))
        .isPresent();
  }

  public static String idOf(University university) {
    return university.getName().substring(university.getName().indexOf('/') + 1);
  }

  static void save(Step step, UniversitySaved saved) {
    requireOwnStream(step);
    String id = idOf(saved.getUniversity());
    Optional<University> current = find(step.state, id);
    if (current.isPresent() == saved.getEtag().isEmpty()) {
      throw current.isPresent()
          ? new Refusal(
              Code.ALREADY_EXISTS, "The university " + Words.quote(id) + " exists already.")
          : new Refusal(Code.NOT_FOUND, "There is no university " + Words.quote(id) + ".");
    }
    current.ifPresent(
        old -> {
          Step.checkEtag(saved.getEtag(), old.getEtag(), "university");
          step.remove(providerKey(old));
          step.remove(clientKey(old));
        });
    University university = saved.getUniversity().toBuilder().setEtag(step.key.id()).build();
    step.put(Keys.UNIVERSITIES + id, university);
    if (university.hasOpenId()) {
      if (step.state
          .find(providerKey(university), University.parser())
          .filter(other -> !idOf(other).equals(id))
          .isPresent()) {
        throw new Refusal(
            Code.FAILED_PRECONDITION,
            "Another university has the same issuer and audience. Give each its own audience.");
      }
      step.put(providerKey(university), university);
      saveClient(step, university);
    }
  }

  /** A client id is the audience of its sign-ins, so it too must name one university. */
  private static void saveClient(Step step, University university) {
    OpenIdProvider provider = university.getOpenId();
    if (Stream.of(
            ofClient(step.state, provider.getIssuer(), provider.getAudience()),
            ofClient(step.state, provider.getIssuer(), provider.getClientId()),
            ofProvider(step.state, provider.getIssuer(), provider.getClientId()))
        .flatMap(Optional::stream)
        .anyMatch(other -> !idOf(other).equals(idOf(university)))) {
      throw new Refusal(
          Code.FAILED_PRECONDITION,
          "Another university has the same issuer, and this client id or audience. Give each its"
              + " own client.");
    }
    if (!provider.getClientId().isEmpty()) {
      step.put(clientKey(university), university);
    }
  }

  private static String clientKey(University university) {
    return Keys.client(university.getOpenId().getIssuer(), university.getOpenId().getClientId());
  }

  static void revoke(Step step, TokensRevoked revoked) {
    requireOwnStream(step);
    if (!isRevoked(step.state, revoked.getFingerprint(), step.time())) {
      step.put(Keys.revoked(revoked.getFingerprint()), step.event.getTime());
    }
  }

  /** When a university of this id was last erased. */
  public static Optional<Instant> lastErasure(State state, String id) {
    return state.find(Keys.erasedUniversity(id), Timestamp.parser()).map(Protos::instant);
  }

  /**
   * Notes a record, accepted or not, that must go with a university because it may name its people.
   */
  static Optional<Write> ownerOf(RecordKey record, @Nullable Event event) {
    return Optional.ofNullable(event)
        .flatMap(
            known ->
                Stream.of(
                        known.getColleagueAdded().getUniversity(),
                        known.getColleagueRemoved().getUniversity(),
                        known.getActor().getUniversity())
                    .filter(id -> !id.isEmpty())
                    .findFirst()
                    .map(
                        id ->
                            new Write(
                                Keys.sharedRecords(id) + record.id(),
                                ByteString.copyFromUtf8(
                                    Keys.request(
                                        record.stream(),
                                        known.getActor(),
                                        known.getRequestId())))));
  }

  /**
   * The records that saved it stay, since verdicts on other universities' providers rest on them.
   */
  static void erase(Step step, String id) {
    requireOwnStream(step);
    University university =
        find(step.state, id)
            .filter(University::getClosed)
            .orElseThrow(
                () -> Refusal.notNow("The university " + Words.quote(id) + " is not closed."));
    Stream.of(Keys.UNIVERSITIES + id, providerKey(university), clientKey(university))
        .forEach(step::remove);
    String records = Keys.sharedRecords(id);
    step.state.forEach(
        records,
        (key, request) -> {
          RecordKey record = new RecordKey(step.stream, key.substring(records.length()));
          step.put(Keys.unburied(record), Empty.getDefaultInstance());
          step.remove(Keys.verdict(record));
          step.remove(request.toStringUtf8());
        });
    for (String prefix :
        List.of(
            records, Keys.colleagues(id), Keys.removedColleague(id, ""), Keys.colleagueLog(id))) {
      step.writes.add(new Write(prefix, null, true));
    }
    step.put(Keys.erasedUniversity(id), step.event.getTime());
  }

  private static String providerKey(University university) {
    return Keys.provider(university.getOpenId().getIssuer(), university.getOpenId().getAudience());
  }

  /** One stream gives these events one order, on every replica. */
  static void requireOwnStream(Step step) {
    if (!step.stream.equals(StreamKey.UNIVERSITIES)) {
      throw new Refusal(Code.DATA_LOSS, "The event is in a round's stream.");
    }
  }
}
