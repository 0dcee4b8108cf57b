package dev.cutoff.intake.console.page;

import com.google.protobuf.Message;
import dev.cutoff.round.command.Conflict;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A form as a page shows it: the stored values, or what was typed and refused.
 *
 * @param conflict set if a later save changed the same thing
 * @param theirs in a conflict, the form with that save's values in place of those typed
 */
public record Draft(
    Form typed,
    Form stored,
    List<Refusals.Problem> problems,
    Optional<Conflict> conflict,
    Form theirs) {
  /** Nothing has been typed. */
  public static final Draft FRESH =
      new Draft(Form.NONE, Form.NONE, List.of(), Optional.empty(), Form.NONE);

  static Draft refused(Form typed, RuntimeException refusal) {
    return new Draft(
        typed,
        Form.NONE,
        Refusals.problems(refusal),
        refusal instanceof Conflict conflict ? Optional.of(conflict) : Optional.empty(),
        Form.NONE);
  }

  public Draft over(Form values) {
    return new Draft(typed, values, problems, conflict, theirs);
  }

  /** The same for a form that can meet a conflict. It then shows all that could be merged. */
  public <T extends Message> Draft over(T current, Class<T> type, Function<T, Form> formOf) {
    return conflict
        .map(
            found ->
                new Draft(
                    formOf.apply(type.cast(found.mine())),
                    formOf.apply(current),
                    problems,
                    conflict,
                    formOf.apply(type.cast(found.theirs()))))
        .orElseGet(() -> over(formOf.apply(current)));
  }

  /** For a page that must not show the refused form again. */
  public Draft onlyProblems() {
    return new Draft(Form.NONE, Form.NONE, problems, Optional.empty(), Form.NONE);
  }

  public boolean isRefused() {
    return !problems.isEmpty();
  }

  public Form shown() {
    return isRefused() ? typed : stored;
  }

  public String value(String name) {
    return shown().text(name);
  }

  /** After a conflict has been shown, saving again is meant to replace what is there. */
  public String etag() {
    return conflict.map(Conflict::etag).orElseGet(() -> shown().text("etag"));
  }

  /** What the other save has in a field, if the two disagree there. */
  public Optional<String> theirs(String name) {
    return conflict.isPresent() && !theirs.texts(name).equals(typed.texts(name))
        ? Optional.of(theirs.has(name) ? String.join(" ", theirs.texts(name)) : "nothing")
        : Optional.empty();
  }

  public List<String> problemsOf(String name) {
    return problems.stream()
        .filter(problem -> problem.field().equals(name))
        .map(Refusals.Problem::text)
        .toList();
  }
}
