package dev.cutoff.round.simulation;

import dev.cutoff.round.command.Command;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Letter;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.Role;
import java.util.Map;
import java.util.Random;

/** Mails the results, and reads the letters. */
final class Post extends Actor {
  Post(Simulation simulation) {
    super(simulation);
  }

  void mailResults(Random dice) {
    MailingSpec spec =
        MailingSpec.newBuilder()
            .setKind(MailKind.MAIL_KIND_RESULTS)
            .setRole(Role.ROLE_APPLICANT)
            .build();
    Map<String, Letter> letters =
        site.give(Site.OFFICE, new Command.SendMail(spec, "", "")) == null
            ? site.deliver()
            : Map.of();
    tell("Results are mailed to %s", letters.keySet());
    for (Model.Student student : model.students) {
      Letter letter = letters.get(student.id);
      if (letter == null) {
        Rule.NO_QUIET_LOSS.require(
            !isDue(student),
            "%s was last mailed '%s', and is not told '%s'",
            student.id,
            student.mailed,
            model.news(student));
        continue;
      }
      boolean promises =
          letter.getBody().matches("(?s).*(have|are|were) (now |still )?(offered )?a place on: .*");
      Rule.ONE_TRUTH.requireEqual(
          promises && letter.getBody().contains(student.told),
          model.stands(student),
          "the place in the letter",
          student.id);
      Rule.ONE_TRUTH.require(
          !letter.getBody().contains("Please answer") || model.owesAnswer(student),
          "%s is asked for an answer",
          student.id);
      student.mailed = model.stands(student) ? model.news(student) : "";
    }
    Rule.NO_QUIET_LOSS.require(
        site.give(Site.OFFICE, new Command.SendMail(spec, "", "")) != null,
        "the same results would be mailed twice");
  }

  /** What they chose themselves, or have answered since, need not be told. */
  private boolean isDue(Model.Student student) {
    if (model.stands(student)) {
      return student.mailed == null || !student.mailed.startsWith(model.news(student));
    }
    String lost = student.mailed == null ? "" : student.mailed.split(" ")[0];
    boolean choseIt =
        student.hasChosenToLeave
            || student.answer == Answer.ANSWER_DECLINE
            || student.declined.contains(lost);
    return !lost.isEmpty() && !choseIt;
  }
}
