package dev.cutoff.round.command;

import com.google.common.primitives.Longs;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Order;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.TeamSheet;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Decides what an applicant's forms do to their list. */
final class ChoiceEdits {
  private static final EntryKind APPLICANT = EntryKind.ENTRY_KIND_APPLICANT;

  private final RoundView round;
  private final Edits edits;
  private final MarketState.Versioned current;
  private final Applicant stored;

  ChoiceEdits(RoundView round, Caller caller, String applicant) {
    Access.requireRead(caller, round, APPLICANT, applicant);
    edits = new Edits(round, caller);
    this.round = round;
    MarketState.Versioned own =
        edits.current(APPLICANT, applicant).orElseThrow(() -> edits.missing(APPLICANT, applicant));
    stored = TeamSheet.withTeamList(round.market(), own.entry().getApplicant());
    current = new MarketState.Versioned(Entries.holding(stored), own.etag());
  }

  /** Adding and removing mean the same whatever the page showed, and the same when done twice. */
  Decision move(Command.MoveChoice move) {
    boolean isRelative = move.move() == Command.Move.UP || move.move() == Command.Move.DOWN;
    if (isRelative && move.shown().filter(etag -> !etag.equals(current.etag())).isPresent()) {
      throw Refusal.stale("list");
    }
    return store(with(stored, Reorder.moved(Order.ofChoices(stored), move.move(), move.project())));
  }

  Decision order(Command.OrderChoices form) {
    Applicant shown =
        edits.shown(APPLICANT, stored.getId(), Optional.of(current), form.shown()).getApplicant();
    // The page had the list of the team as it then was.
    Order before =
        Order.ofChoices(
            form.shown()
                .filter(etag -> !etag.equals(current.etag()))
                .map(Longs::tryParse)
                .map(revision -> TeamSheet.withTeamList(round.state().marketAt(revision), shown))
                .orElse(shown));
    Predicate<String> stays = id -> !id.equals(form.removed());
    Order now = Order.ofChoices(stored).only(stays);
    Order typed = Reorder.renumbered(before, form.numbers()).only(now::has);
    List<Set<String>> unmoved = before.only(now::has).tiers();
    // What was added or removed since is kept so, and only two new orders can disagree.
    Order mine = typed.tiers().equals(unmoved) ? now : Weave.of(now, typed, id -> !before.has(id));
    Order theirs = now.only(before::has).tiers().equals(unmoved) ? mine : now;
    ThreeWay words =
        ThreeWay.of(
            shown,
            shown.toBuilder().setStatement(form.statement()).build(),
            stored,
            List.of(Masks.field(Applicant.getDescriptor(), "statement")));
    return store(
        (Applicant)
            new ThreeWay(
                    with((Applicant) words.mine(), mine), with((Applicant) words.theirs(), theirs))
                .agreed(current.etag()));
  }

  private Decision store(Applicant wanted) {
    return Meaning.same(wanted, stored)
        ? edits.unchanged()
        : edits.store(current.entry(), Entries.holding(wanted), true);
  }

  private static Applicant with(Applicant applicant, Order choices) {
    return applicant.toBuilder()
        .clearChoices()
        .addAllChoices(Order.ofTiers(choices.tiers()).asChoices())
        .build();
  }
}
