package dev.cutoff.system.formats;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.AnswerOfferRequest;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.GetOfferRequest;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListDeletedEntriesRequest;
import dev.cutoff.v1.ListOffersRequest;
import dev.cutoff.v1.ListPlacementsRequest;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.PreviewMailingRequest;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A round in the middle of its second offers, with every kind of answer. It uses only what release
 * 0.2.0 has, so that it can be compiled against that release's client too.
 */
record MidOffers(CutoffClient client, RoundName round) {
  private static final List<String> PEOPLE =
      List.of("ana", "ben", "cy", "dee", "eli", "fay", "gus", "hal", "ida", "jo");
  private static final String PROJECTS =
      """
      projects { id: 'kelp' capacity: 1 cost: '900' supervisors { supervisor: 'Ng' } }
      projects { id: 'coral' capacity: 2 cost: '750.50' supervisors { supervisor: 'Ng' }
                 supervisors { supervisor: 'Diaz' } }
      projects { id: 'maps' capacity: 2 cost: '400' supervisors { supervisor: 'Diaz' } }
      projects { id: 'dunes' capacity: 1 cost: '400' supervisors { supervisor: 'Diaz' } }
      supervisors { id: 'Ng' budget: '2000' email: 'ng@uni.example' }
      supervisors { id: 'Diaz' budget: '2000' email: 'diaz@uni.example' }
      """;
  private static final long IN_2100 = 4_102_444_800L;

  /** Takes the server, its token's file, and then any of play, show and next. */
  public static void main(String[] args) throws IOException {
    try (CutoffClient client =
        CutoffClient.plaintext(args[0], Files.readString(Path.of(args[1])).strip())) {
      MidOffers offers = new MidOffers(client, client.round("stored"));
      for (String step : List.of(args).subList(2, args.length)) {
        switch (step) {
          case "play" -> offers.play();
          case "show" -> offers.shown().forEach(System.out::println);
          default -> offers.nextPass().forEach(System.out::println);
        }
      }
    }
  }

  void play() {
    client
        .rounds()
        .createRound(
            parse(
                    CreateRoundRequest.newBuilder(),
                    "parent: 'universities/"
                        + round.university()
                        + "' round_id: 'stored' round { stage: ROUND_STAGE_MATCHING }")
                .build());
    ImportMarketRequest.Builder market =
        parse(ImportMarketRequest.newBuilder(), "parent: '$R' part { " + PROJECTS + " }");
    for (String id : PEOPLE) {
      parse(
          market.getPartBuilder().addApplicantsBuilder(),
          "id: '%1$s' email: '%1$s@uni.example' score: '%2$d'"
                  .formatted(id, PEOPLE.size() - PEOPLE.indexOf(id))
              + " choices { project: 'kelp' } choices { project: 'coral' } choices { project:"
              + " 'maps' } choices { project: 'dunes' }");
    }
    client.importMarket(market.build(), send -> {});
    String first = run();
    publish(first, IN_2100, Answer.ANSWER_DECLINE);
    answer("ana", Answer.ANSWER_LEAVE);
    answer("ben", Answer.ANSWER_DECLINE);
    answer("cy", Answer.ANSWER_ACCEPT);
    answer("dee", Answer.ANSWER_HOLD);
    answer("fay", Answer.ANSWER_HOLD);
    // Eli says nothing, and so loses the place.
    publish(first, 1, Answer.ANSWER_DECLINE);
    publish(run(), IN_2100, Answer.ANSWER_HOLD);
    mailResults();
    answer("ben", Answer.ANSWER_ACCEPT);
    answer("dee", Answer.ANSWER_LEAVE);
    answer("fay", Answer.ANSWER_HOLD);
    answer("gus", Answer.ANSWER_DECLINE);
    client
        .markets()
        .deleteApplicant(
            parse(DeleteApplicantRequest.newBuilder(), "name: '$R/applicants/jo'").build());
  }

  /** What the API says of the round. */
  List<String> shown() {
    Round now = client.getRound(round);
    List<String> lines = new ArrayList<>();
    lines.add(
        line("round", now.getEtag(), now.getMarketEtag(), now.getPublishedRun(), now.getStage()));
    for (Offer listed :
        client
            .offers()
            .listOffers(parse(ListOffersRequest.newBuilder(), "parent: '$R'").build())
            .getOffersList()) {
      Offer offer =
          client.offers().getOffer(GetOfferRequest.newBuilder().setName(listed.getName()).build());
      Assignment place = offer.getAssignment();
      lines.add(
          line(
              "offer",
              place.getApplicant(),
              place.getProject(),
              place.getStatedChoice(),
              place.getBasis(),
              place.getWithdrawn(),
              place.getDeclined(),
              offer.getAnswer(),
              offer.getAnswerTime().getSeconds(),
              offer.getBySilence(),
              offer.getAwaitsAnswer(),
              offer.getQueuesList().stream()
                  .map(queue -> queue.getProject() + queue.getPosition())
                  .toList()));
    }
    client
        .markets()
        .listPlacements(parse(ListPlacementsRequest.newBuilder(), "parent: '$R'").build())
        .getPlacementsList()
        .forEach(
            placement ->
                lines.add(
                    line(
                        "placement",
                        placement.getApplicant(),
                        placement.getProject(),
                        placement.getKind(),
                        placement.getEtag())));
    client
        .markets()
        .listDeletedEntries(parse(ListDeletedEntriesRequest.newBuilder(), "parent: '$R'").build())
        .getEntriesList()
        .forEach(entry -> lines.add(line("deleted", entry.getName(), entry.getRevision())));
    client
        .exportMarket(round)
        .spec()
        .applicants()
        .forEach(
            applicant -> lines.add(line("applicant", applicant.id(), applicant.choices().ids())));
    client
        .outcome(now.getPublishedRun())
        .payments()
        .forEach(
            payment ->
                lines.add(
                    line("payment", payment.supervisor(), payment.project(), payment.amount())));
    lines.add(
        line(
            "due results",
            client
                .mail()
                .previewMailing(parse(PreviewMailingRequest.newBuilder(), results()).build())
                .getCount()));
    return lines;
  }

  /** Runs and publishes the next pass, and returns its places. */
  List<String> nextPass() {
    String run = run();
    publish(run, IN_2100, Answer.ANSWER_HOLD);
    return client
        .runs()
        .listAssignments(ListAssignmentsRequest.newBuilder().setParent(run).build())
        .getAssignmentsList()
        .stream()
        .map(place -> line("next", place.getApplicant(), place.getProject(), place.getBasis()))
        .toList();
  }

  private String run() {
    return client
        .awaitEnd(
            client
                .runs()
                .createRun(parse(CreateRunRequest.newBuilder(), "parent: '$R'").build())
                .getName(),
            progress -> {})
        .getName();
  }

  private void publish(String run, long deadline, Answer silence) {
    client
        .runs()
        .publishRun(
            parse(
                    PublishRunRequest.newBuilder(),
                    "name: '%s' offers { answer_deadline { seconds: %d } silence: %s }"
                        .formatted(run, deadline, silence))
                .build());
  }

  private void answer(String applicant, Answer answer) {
    String name = round + "/offers/" + applicant;
    Offer offer = client.offers().getOffer(GetOfferRequest.newBuilder().setName(name).build());
    client
        .offers()
        .answerOffer(
            AnswerOfferRequest.newBuilder()
                .setName(name)
                .setProject(offer.getAssignment().getProject())
                .setAnswer(answer)
                .build());
  }

  private void mailResults() {
    Mailing mailing =
        client.mail().createMailing(parse(CreateMailingRequest.newBuilder(), results()).build());
    while (mailing.getWaiting() > 0) {
      mailing =
          client
              .mail()
              .getMailing(GetMailingRequest.newBuilder().setName(mailing.getName()).build());
    }
  }

  private static String results() {
    return "parent: '$R' spec { kind: MAIL_KIND_RESULTS console_url: 'https://cutoff.uni.example'"
        + " }";
  }

  private <B extends Message.Builder> B parse(B request, String text) {
    try {
      TextFormat.merge(text.replace("$R", round.toString()), request);
      return request;
    } catch (TextFormat.ParseException typo) {
      throw new IllegalArgumentException(text, typo);
    }
  }

  private static String line(Object... values) {
    return String.join(" ", List.of(values).stream().map(Object::toString).toList());
  }
}
