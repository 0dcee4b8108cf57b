package dev.cutoff.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.AnswerOfferRequest;
import dev.cutoff.v1.GetOfferRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * A published round that asks for answers. Ana, Ben, Cy and Dee, in order of score, all want kelp,
 * then coral, then maps, which have one place each: so Dee has none.
 */
public final class OfferedRound {
  public final RoundName name;
  private final Site site;
  private final CutoffClient coordinator;

  public OfferedRound(Site site, CutoffClient coordinator, Answer silence) {
    this.site = site;
    this.coordinator = coordinator;
    List<String> people = List.of("dee", "cy", "ben", "ana");
    List<String> projects = List.of("kelp", "coral", "maps");
    name =
        Jobs.roundWith(
            coordinator,
            new MarketSpec(
                people.stream()
                    .map(
                        id ->
                            new ApplicantSpec(
                                new Person(id, Words.capitalised(id), id + "@uni.example"),
                                BigDecimal.valueOf(people.indexOf(id)),
                                RankedList.strict(projects)))
                    .toList(),
                projects.stream().map(id -> new ProjectSpec(id, "", 1, null, List.of())).toList(),
                List.of(),
                List.of(),
                List.of()));
    publish(pass(), Instant.now().plus(Duration.ofDays(1)), silence);
  }

  public Run pass() {
    Run run = Jobs.finish(coordinator, name);
    assertThat(run.getFailure()).isEmpty();
    return run;
  }

  public void publish(Run run) {
    publish(run, Instant.now().plus(Duration.ofDays(1)), Answer.ANSWER_HOLD);
  }

  public void publish(Run run, Instant deadline, Answer silence) {
    coordinator
        .runs()
        .publishRun(
            PublishRunRequest.newBuilder()
                .setName(run.getName())
                .setOffers(
                    OfferTerms.newBuilder()
                        .setAnswerDeadline(Protos.timestamp(deadline))
                        .setSilence(silence))
                .build());
  }

  public void closeAnswers(Answer silence) {
    publish(
        Run.newBuilder().setName(coordinator.getRound(name).getPublishedRun()).build(),
        Instant.EPOCH,
        silence);
  }

  public AnswerOfferRequest request(String applicant, String project, Answer answer) {
    return AnswerOfferRequest.newBuilder()
        .setName(name + "/offers/" + applicant)
        .setProject(project)
        .setAnswer(answer)
        .setRequestId(Site.newId())
        .build();
  }

  public Offer answer(String applicant, String project, Answer answer) {
    try (CutoffClient self = site.member(Role.ROLE_APPLICANT, applicant)) {
      return self.offers().answerOffer(request(applicant, project, answer));
    }
  }

  public Offer offer(String applicant) {
    return coordinator
        .offers()
        .getOffer(GetOfferRequest.newBuilder().setName(name + "/offers/" + applicant).build());
  }

  public List<String> queues(String applicant) {
    return offer(applicant).getQueuesList().stream()
        .map(queue -> queue.getProject() + " " + queue.getPosition())
        .toList();
  }

  /** Such as {@code ana kelp}, for all who have a place. */
  public List<String> places(Run run) {
    return coordinator
        .runs()
        .listAssignments(ListAssignmentsRequest.newBuilder().setParent(run.getName()).build())
        .getAssignmentsList()
        .stream()
        .filter(place -> !place.getProject().isEmpty())
        .map(place -> place.getApplicant() + " " + place.getProject())
        .sorted()
        .toList();
  }
}
