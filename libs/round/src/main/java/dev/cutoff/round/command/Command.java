package dev.cutoff.round.command;

import com.google.protobuf.FieldMask;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.JournalLine;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.TeamAction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Something that a caller asks of a round. A command from a form has {@code shown}: the etag of
 * what its page showed, which is empty if there was no such entry yet, and absent if the form does
 * not say.
 */
public sealed interface Command {
  /** Adds an entry. A form is held to stricter checks than a program. */
  record Create(Entry entry, boolean byForm) implements Command {}

  /** Replaces the masked fields of an entry, whose id and kind the wanted one gives. */
  record Update(Entry wanted, FieldMask mask, String etag, boolean allowMissing)
      implements Command {}

  /** Changes those of these fields that differ from what the form showed. */
  record SaveForm(Entry typed, List<String> fields, Optional<String> shown) implements Command {}

  /** Changes the one project of a list that it names. */
  record MoveChoice(String applicant, Move move, String project, Optional<String> shown)
      implements Command {}

  /** What a button beside a project does. */
  enum Move {
    ADD,
    UP,
    DOWN,
    REMOVE
  }

  /**
   * Saves a list as its form has it.
   *
   * @param numbers by project
   * @param removed a project, or empty
   */
  record OrderChoices(
      String applicant,
      Map<String, Integer> numbers,
      String removed,
      String statement,
      Optional<String> shown)
      implements Command {}

  /** The other is whoever is invited, or has invited. The etag is the invitation's, or empty. */
  record ChangeTeam(String applicant, TeamAction action, String other, String etag)
      implements Command {}

  /**
   * Saves what a page of a ranking says of the applicants on it.
   *
   * @param marks by applicant: a number, no, or empty
   * @param inGroups whether the numbers stand for strong and fine
   */
  record Rank(String project, Map<String, String> marks, boolean inGroups, Optional<String> shown)
      implements Command {}

  /** With {@code force}, the caller has seen what hangs on the entry. */
  record Withdraw(EntryKind kind, String id, String etag, boolean force) implements Command {}

  /** Undoes a withdrawal. */
  record Restore(EntryKind kind, String id) implements Command {}

  /** Its {@code part} is the whole of what was sent. */
  record Import(ImportMarketRequest request) implements Command {}

  /** With {@code merges}, a stale etag is no refusal as long as others changed other settings. */
  record ChangeSettings(Round wanted, FieldMask mask, boolean merges) implements Command {}

  /** The number that it follows is 0 for none. */
  record StartRun(
      RunOptions options, int follows, boolean afresh, String marketEtag, List<JournalLine> booked)
      implements Command {
    public StartRun(RunOptions options, int follows, boolean afresh, String marketEtag) {
      this(options, follows, afresh, marketEtag, List.of());
    }
  }

  /** Ends a run, or only its search. */
  record CancelRun(int run, boolean keepBest) implements Command {}

  /** Shows a run, or hides it again. */
  record Publish(int run, PublishRunRequest request, OptionalInt overrides) implements Command {}

  /** The project says which offer is meant, and is empty for no place. */
  record AnswerOffer(String applicant, String project, Answer answer) implements Command {}

  /** The digest, unless it is empty, is that of the preview which the caller saw. */
  record SendMail(MailingSpec spec, String digest, String topicId) implements Command {}

  /** Stops what has not been sent. */
  record StopMail(int mailing) implements Command {}
}
