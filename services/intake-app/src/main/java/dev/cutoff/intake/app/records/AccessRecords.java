package dev.cutoff.intake.app.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import com.google.protobuf.Empty;
import dev.cutoff.events.v1.AccessNoted;
import dev.cutoff.events.v1.Event;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.Requests;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.AccessLog;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.AccessRecord;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ListAccessRecordsRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes and lists a university's record of access. A line is written before a token or an export
 * is handed out, and before anything is ended, so a crash can only leave one too many. A mailing's
 * line follows it, since the round's own history has it too.
 */
@Singleton
public final class AccessRecords {
  private final Journal journal;
  private final View view;
  private final Tokens tokens;

  AccessRecords(Journal journal, View view, Tokens tokens) {
    this.journal = journal;
    this.view = view;
    this.tokens = tokens;
  }

  public static AccessRecord.Builder of(AccessAction action, Object resource) {
    return AccessRecord.newBuilder().setAction(action).setResource(resource.toString());
  }

  public void note(Caller caller, String university, AccessRecord.Builder record) {
    note(caller, AccessNoted.newBuilder().setUniversity(university).setRecord(record), "");
  }

  /**
   * The same for what a retry may repeat.
   *
   * @param occasion with the action and the resource, it names the line; empty if each call is one
   */
  public void note(Caller caller, AccessNoted.Builder noted, String occasion) {
    AccessRecord.Builder record = noted.getRecordBuilder();
    // This stream outlasts the rounds, so it must not name those whom their erasure is to remove.
    if (isOfARound(record.getHolder())) {
      noted.setHolderKey(tokens.keyedFingerprint(record.getHolder()));
      record.getHolderBuilder().clearSubject();
    }
    String id =
        occasion.isEmpty()
            ? ""
            : Hashing.sha256()
                .hashString(record.getAction() + record.getResource() + " " + occasion, UTF_8)
                .toString();
    journal.append(
        isOfARound(caller) ? caller.toBuilder().clearSubject().build() : caller,
        StreamKey.ofUniversity(noted.getUniversity()),
        Event.newBuilder().setAccessNoted(noted),
        Requests.of(id, Empty.getDefaultInstance()));
  }

  public Page<AccessRecord> list(Caller caller, ListAccessRecordsRequest request) {
    String university = RoundName.parseUniversity("parent", request.getParent());
    boolean isOperator = caller.getRole() == Role.ROLE_OPERATOR;
    if (!isOperator) {
      Access.requireCoordinator(caller, university);
    }
    State state = view.current();
    Universities.require(state, university);
    IdentityHashMap<AccessRecord, String> keys = new IdentityHashMap<>();
    Map<Caller, Map<String, String>> ids = new HashMap<>();
    return Page.byKey(
        request,
        (after, most) ->
            AccessLog.list(state, university, after, most).entrySet().stream()
                .map(
                    line -> {
                      AccessNoted noted = line.getValue();
                      AccessRecord shown =
                          isOperator || noted.getHolderKey().isEmpty()
                              ? noted.getRecord()
                              : named(
                                  noted,
                                  ids.computeIfAbsent(
                                      noted.getRecord().getHolder(),
                                      unnamed -> idsByKey(state, unnamed)));
                      keys.put(shown, line.getKey());
                      return shown;
                    })
                .toList(),
        shown -> requireNonNull(keys.get(shown)));
  }

  /** The lines that concern someone, or that they caused. */
  List<AccessRecord> concerning(State state, Caller person) {
    String key = tokens.keyedFingerprint(person);
    return AccessLog.list(state, person.getUniversity(), "", Integer.MAX_VALUE).values().stream()
        .filter(
            noted ->
                noted.getHolderKey().equals(key)
                    || Stream.of(noted.getRecord().getHolder(), noted.getRecord().getActor())
                        .anyMatch(
                            named ->
                                named.getRole() == person.getRole()
                                    && named.getSubject().equalsIgnoreCase(person.getSubject())))
        .map(noted -> named(noted, Map.of(key, person.getSubject())))
        .toList();
  }

  private static AccessRecord named(AccessNoted noted, Map<String, String> idsByKey) {
    String id = idsByKey.get(noted.getHolderKey());
    AccessRecord.Builder record = noted.getRecord().toBuilder();
    if (id != null) {
      record.getHolderBuilder().setSubject(id);
      // They can do nothing but end their own token.
      if (isOfARound(record.getActor())) {
        record.getActorBuilder().setSubject(id);
      }
    }
    return record.build();
  }

  /** Of all who have had this role in the holder's round, or without one in any. */
  private Map<String, String> idsByKey(State state, Caller unnamed) {
    String university = unnamed.getUniversity();
    Set<String> ids = new HashSet<>();
    for (String round :
        unnamed.getRound().isEmpty()
            ? RoundState.roundIds(state, university, "", Integer.MAX_VALUE)
            : List.of(unnamed.getRound())) {
      journal
          .find(state, new RoundName(university, round))
          .ifPresent(
              found ->
                  found
                      .market()
                      .forEachVersionEver(
                          Access.entryKindOf(unnamed.getRole()),
                          version -> ids.add(Entries.id(version.entry()))));
    }
    return Maps.uniqueIndex(
        ids, id -> tokens.keyedFingerprint(unnamed.toBuilder().setSubject(id).build()));
  }

  private static boolean isOfARound(Caller person) {
    return person.getRole() == Role.ROLE_APPLICANT || person.getRole() == Role.ROLE_SUPERVISOR;
  }
}
