package dev.cutoff.round.simulation;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Marks;
import dev.cutoff.round.lists.Order;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.LimitTerm;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Share;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compares all that the round holds and shows with the model. */
final class Inspector extends Actor {
  private final Passes passes;

  Inspector(Simulation simulation, Passes passes) {
    super(simulation);
    this.passes = passes;
  }

  /** Takes the rule to blame for anything lost. */
  void inspect(Rule rule) {
    MarketState market = site.view().market();
    for (Model.Student student : model.students) {
      Optional<Applicant> stored = market.applicant(student.id);
      rule.requireEqual(stored.isPresent(), student.isIn, "the presence", student.id);
      stored.ifPresent(entry -> inspect(rule, student, entry));
    }
    for (Model.Topic topic : model.topics) {
      Optional<Project> stored = market.project(topic.id);
      rule.requireEqual(stored.isEmpty(), topic.isWithdrawn, "the withdrawal", topic.id);
      stored.ifPresent(
          project -> {
            rule.requireEqual(
                project.getSupervisorsList().stream().map(Share::getSupervisor).collect(toSet()),
                Set.copyOf(topic.team),
                "the team",
                topic.id);
            rule.requireEqual(
                Marks.of(market.entryOrNone(EntryKind.ENTRY_KIND_RANKING, topic.id)).byApplicant(),
                topic.marks,
                "the ranking",
                topic.id);
          });
    }
    rule.requireEqual(
        stored(EntryKind.ENTRY_KIND_LIMIT, Simulation.LIMIT).getLimit().getProjectsList().stream()
            .map(LimitTerm::getProject)
            .collect(toSet()),
        model.limited,
        "the projects",
        "the limit");
    if (model.published != 0) {
      inspectOffers();
    }
    site.inspectDigests();
  }

  private void inspect(Rule rule, Model.Student student, Applicant entry) {
    rule.requireEqual(
        Map.of(
            "display_name",
            entry.getDisplayName(),
            "score",
            entry.getScore(),
            "programme",
            entry.getProgramme()),
        student.fields,
        "the details",
        student.id);
    rule.requireEqual(
        Order.ofChoices(entry).tiers(),
        student.choices.stream().map(Set::of).toList(),
        "the choices",
        student.id);
    Rule.SAID_ONCE.requireEqual(
        site.view()
            .facts()
            .of(student.id)
            .pin()
            .map(pin -> pin.placement().getProject())
            .orElse(""),
        student.pin,
        "the pin",
        student.id);
  }

  private void inspectOffers() {
    OfferBook book = OfferBook.open(site.view());
    Map<String, Offer> offers =
        book.all().collect(toMap(offer -> offer.getAssignment().getApplicant(), offer -> offer));
    Map<String, Assignment> download =
        book.exported().collect(toMap(Assignment::getApplicant, row -> row));
    for (Model.Student student : model.students) {
      Offer offer = offers.get(student.id);
      if (offer == null) {
        continue;
      }
      for (Assignment shown : List.of(offer.getAssignment(), download.get(student.id))) {
        Rule.ONE_TRUTH.requireEqual(
            shown.getLapse() == Lapse.LAPSE_UNSPECIFIED ? shown.getProject() : "",
            model.stands(student) ? student.told : "",
            "the place that stands",
            student.id);
        Rule.ONE_TRUTH.requireEqual(
            shown.getStatedChoice(), passes.choiceOf(student), "the choice", student.id);
      }
      if (student.isIn) {
        Rule.SAID_ONCE.requireEqual(
            offer.getAnswer(),
            student.answer == null ? Answer.ANSWER_UNSPECIFIED : student.answer,
            "the answer",
            student.id);
        Rule.SAID_ONCE.requireEqual(
            offer.getEarlierList().stream()
                .filter(said -> said.getAnswer() == Answer.ANSWER_DECLINE)
                .map(said -> said.getProject())
                .collect(toSet()),
            student.declined,
            "the earlier declines",
            student.id);
        Rule.ONE_TRUTH.require(
            offer.getAwaitsAnswer() == model.owesAnswer(student),
            "whether %s is awaited",
            student.id);
      }
    }
  }
}
