package dev.cutoff.round.view;

import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Placement;
import java.util.List;
import java.util.Optional;

/** What a round's pins and answers come to. The places that people merely hold are left out. */
public final class Placements {
  private final RoundView round;

  public Placements(RoundView round) {
    this.round = round;
  }

  public Optional<Standing.Derived> of(String applicant) {
    return of(round.facts().of(applicant));
  }

  /** By applicant. */
  public List<Standing.Derived> all() {
    return round.facts().ofAllWhoSpoke().stream()
        .flatMap(standing -> of(standing).stream())
        .toList();
  }

  public List<Placement> inForce() {
    return all().stream().map(Standing.Derived::placement).toList();
  }

  /**
   * The pins that count for nothing at present, since their project has gone or an answer came
   * later.
   */
  public List<Standing.Pin> idlePins() {
    return round.facts().ofAllWhoSpoke().stream()
        .filter(
            standing ->
                of(standing).filter(derived -> derived.ground() == Standing.Ground.PIN).isEmpty())
        .flatMap(standing -> standing.pin().stream())
        .toList();
  }

  /** As an entry, whose etag changes with the fact that it rests on. */
  public static MarketState.Versioned asEntry(Standing.Derived derived) {
    return new MarketState.Versioned(
        Entries.holding(derived.placement()), Long.toString(derived.revision()));
  }

  private Optional<Standing.Derived> of(Standing standing) {
    return (round.isGuarded() && round.isPublished()
            ? standing.placement()
            : standing.placement(
                Standing.Place.NONE, Answer.ANSWER_UNSPECIFIED, round.facts()::isOnOffer))
        .filter(derived -> derived.ground() != Standing.Ground.EARLIER_PASS);
  }
}
