package dev.cutoff.intake.app.access;

import com.google.common.base.Ascii;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.platform.access.Credential;
import dev.cutoff.round.fold.Colleagues;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Colleague;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Who a university's provider says that someone is, and what that makes them here.
 *
 * @param email empty unless the provider has verified it
 * @param claimedRoles empty if the provider states none
 */
public record Identity(String university, String subject, String email, List<Role> claimedRoles) {
  /** Each of them lengthens the session's cookie. */
  private static final int MOST_OTHER_IDS = 50;

  private static final int PAGE = 1_000;

  /**
   * Their {@linkplain Credential#seats seats}, the highest role first; none if nobody knows them.
   */
  public List<Caller> seats(State state, Journal journal) {
    List<RoundView> rounds =
        RoundState.roundIds(state, university, "", Integer.MAX_VALUE).stream()
            .flatMap(id -> journal.find(state, new RoundName(university, id)).stream())
            .sorted(
                Comparator.comparing(
                        (RoundView round) -> Protos.instant(round.record().getCreateTime()))
                    .reversed())
            .toList();
    List<Caller> seats = new ArrayList<>();
    coordinatorNames(state).forEach(name -> seats.add(seat(Role.ROLE_COORDINATOR, name, "")));
    seats.addAll(seatsAs(Role.ROLE_SUPERVISOR, rounds));
    seats.addAll(seatsAs(Role.ROLE_APPLICANT, rounds));
    return seats;
  }

  /**
   * The names under which they are a coordinator, so that removing any of them ends the session. A
   * removal overrules the provider.
   */
  List<String> coordinatorNames(State state) {
    List<String> names = namesAs(Role.ROLE_COORDINATOR);
    List<String> listed =
        names.stream()
            .flatMap(name -> Colleagues.find(state, university, name).stream())
            .map(Colleague::getSubject)
            .toList();
    List<String> standing =
        names.stream().filter(name -> !Colleagues.isRemoved(state, university, name)).toList();
    boolean byClaim = claimedRoles.contains(Role.ROLE_COORDINATOR) && standing.equals(names);
    return listed.isEmpty() && !byClaim
        ? List.of()
        : Stream.concat(listed.stream(), standing.stream()).distinct().toList();
  }

  /** An address is one person's in any role. */
  private List<String> namesAs(Role role) {
    return Stream.of(subject, email)
        .filter(name -> name.contains("@") || (!name.isEmpty() && idCountsAs(role)))
        .toList();
  }

  /** A student's number may equal a staff number, and their user name a supervisor's surname. */
  private boolean idCountsAs(Role role) {
    return claimedRoles.contains(role)
        || switch (role) {
          case ROLE_APPLICANT -> !claimedRoles.contains(Role.ROLE_SUPERVISOR);
          case ROLE_SUPERVISOR -> claimedRoles.equals(List.of(Role.ROLE_COORDINATOR));
          default -> !claimedRoles.equals(List.of(Role.ROLE_APPLICANT));
        };
  }

  /** An id found by email is good for its round alone: another may give that id to someone else. */
  private List<Caller> seatsAs(Role role, List<RoundView> rounds) {
    List<String> known = namesAs(role);
    if (known.isEmpty()) {
      return List.of();
    }
    Caller own = seat(role, known.get(0), "");
    boolean hasRole = claimedRoles.contains(role);
    List<Caller> others = new ArrayList<>();
    for (RoundView round : rounds) {
      if (Access.isMember(own, round)) {
        hasRole = true;
      } else if (others.size() < MOST_OTHER_IDS) {
        idIn(round, role, known).ifPresent(id -> others.add(seat(role, id, round.name().round())));
      }
    }
    return hasRole || !others.isEmpty()
        ? Stream.concat(Stream.of(own), others.stream()).toList()
        : List.of();
  }

  /** Nothing if several fit, as with a shared mailbox. */
  private static Optional<String> idIn(RoundView round, Role role, List<String> known) {
    EntryKind kind =
        role == Role.ROLE_APPLICANT
            ? EntryKind.ENTRY_KIND_APPLICANT
            : EntryKind.ENTRY_KIND_SUPERVISOR;
    List<String> fitting = new ArrayList<>();
    List<MarketState.Versioned> page = round.market().list(kind, "", PAGE);
    while (!page.isEmpty()) {
      page.stream()
          .map(MarketState.Versioned::entry)
          .filter(entry -> known.stream().anyMatch(name -> fits(entry, name)))
          .forEach(entry -> fitting.add(Entries.id(entry)));
      page = round.market().list(kind, Entries.id(page.get(page.size() - 1).entry()), PAGE);
    }
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  private static boolean fits(Entry entry, String name) {
    String address =
        entry.hasApplicant() ? entry.getApplicant().getEmail() : entry.getSupervisor().getEmail();
    return Ascii.equalsIgnoreCase(name, Entries.id(entry))
        || (name.contains("@") && Ascii.equalsIgnoreCase(name, address.strip()));
  }

  private Caller seat(Role role, String id, String round) {
    return Caller.newBuilder()
        .setRole(role)
        .setUniversity(university)
        .setSubject(id)
        .setRound(round)
        .build();
  }
}
