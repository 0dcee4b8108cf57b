package dev.cutoff.system.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.RuledRounds;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.system.TiedRounds;
import dev.cutoff.system.mail.Mailshots;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.CancelMailingRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateRankingRequest;
import dev.cutoff.v1.UpdateSupervisorRequest;
import dev.cutoff.wire.RoundName;
import java.util.List;
import java.util.Map;

/** Uses each feature that needs a later format than the first. */
record Features(Cluster cluster, Site site, CutoffClient client) {
  /** Returns the last run. */
  Run useTiesAndRules(RoundName round) {
    client.importMarket(round, TiedRounds.withHeadCounts(), List.of(), List.of("Unread: marks."));
    client
        .markets()
        .updateSupervisor(
            UpdateSupervisorRequest.newBuilder()
                .setSupervisor(
                    Supervisor.newBuilder()
                        .setName(round.entry(Table.SUPERVISORS, "Ng"))
                        .setBudget("2"))
                .build());
    MarketSpec small = TiedRounds.small();
    client.importMarket(
        round,
        new MarketSpec(
            small.applicants(),
            small.projects(),
            small.rankings(),
            List.of(SupervisorSpec.ofPlaces("Ng", 10), SupervisorSpec.withoutLimit("Diaz")),
            small.limits()));
    client
        .markets()
        .updateRanking(
            UpdateRankingRequest.newBuilder()
                .setRanking(
                    Ranking.newBuilder()
                        .setName(round.entry(Table.RANKINGS, "kelp"))
                        .addRefused("dee"))
                .build());
    long seed = TiedRounds.unluckySeed();
    Jobs.finish(client, round, TiedRounds.options(Goal.CUTOFF, seed));
    Run best = Jobs.finish(client, round, TiedRounds.options(Goal.BEST, seed));
    assertThat(best.getPlaced()).isEqualTo(4);
    return useRules(round);
  }

  /** After the last run, so that its outcome stays as it is. The history shows each step. */
  void useStages(RoundName name) {
    SmallRound round =
        new SmallRound(
            site, client, name, site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"));
    round.set("stage: ROUND_STAGE_PROJECTS plan { most_choices: 3 without_money: true }");
    round.call(
        MarketServiceGrpc.getUpdateSupervisorMethod(),
        "supervisor { name: '$R/supervisors/Ng' display_name: 'Dr Ng' email: 'ng@uni.example' }");
    round
        .asSupervisor("Ng")
        .call(
            MarketServiceGrpc.getCreateProjectMethod(),
            "parent: '$R' project { id: 'reef' description: 'Dive.' url: 'https://uni.example'"
                + " supervisors { supervisor: 'Ng' } }");
    round.set("stage: ROUND_STAGE_CHOICES");
    round
        .asApplicant("cy")
        .call(
            MarketServiceGrpc.getUpdateApplicantMethod(),
            "applicant { name: '$R/applicants/cy' statement: 'Hello' }");
    round.call(MarketServiceGrpc.getDeleteApplicantMethod(), "name: '$R/applicants/eli'");
    round.call(MarketServiceGrpc.getRestoreEntryMethod(), "name: '$R/applicants/eli'");
  }

  /** Publishes the run. */
  void useOffersAndMail(Run run, RoundName name) {
    SmallRound round =
        new SmallRound(
            site, client, name, site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"));
    round.call(
        RunServiceGrpc.getPublishRunMethod(),
        "name: '"
            + run.getName()
            + "' offers { silence: ANSWER_HOLD answer_deadline { seconds: 4102444800 } }");
    Assignment placed =
        round
            .call(RunServiceGrpc.getListAssignmentsMethod(), "parent: '" + run.getName() + "'")
            .getAssignmentsList()
            .stream()
            .filter(each -> !each.getProject().isEmpty())
            .findFirst()
            .orElseThrow();
    round.call(
        OfferServiceGrpc.getAnswerOfferMethod(),
        "name: '$R/offers/"
            + placed.getApplicant()
            + "' project: '"
            + placed.getProject()
            + "' answer: ANSWER_ACCEPT");
    Mailshots shots = new Mailshots(client, name);
    client
        .mail()
        .cancelMailing(CancelMailingRequest.newBuilder().setName(shots.invite().getName()).build());
    cluster.start("mailer", Map.of("MAIL_FOLDER", cluster.folder.resolve("mail")));
    assertThat(shots.awaitEnd(shots.ask(MailKind.MAIL_KIND_RESULTS)).getFiled()).isPositive();
  }

  private Run useRules(RoundName round) {
    client.importMarket(round, RuledRounds.withMinimums());
    Run first = Jobs.finish(client, round, RuledRounds.options(Goal.CUTOFF, false, false));
    RuledRounds.place(client, round, "ana", "coral", PlacementKind.PLACEMENT_KIND_DECLINED);
    Run later =
        RuledRounds.follow(client, round, first, RuledRounds.options(Goal.BEST, true, true));
    assertThat(later.getState()).as(later.getFailure()).isEqualTo(RunState.RUN_STATE_SUCCEEDED);
    return later;
  }

  /** After the last run, so that its outcome stays as it is. */
  void useRulesAboutPeople(RoundName name) {
    SmallRound round =
        new SmallRound(
            site, client, name, site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"));
    round.set("stage: ROUND_STAGE_CHOICES plan { largest_team: 2 }");
    round.merge(
        "applicants { id: 'uma' attributes { key: 'Fee' value: 'home' } } applicants { id: 'vic' }"
            + " applicants { id: 'wes' apart_from: 'uma' size: 2 } rooms { id: 'hut' seats: 4 }"
            + " limits { id: 'home' minimum: '1' applicants: 'Fee=home' project_selector: 'all' }"
            + " funds { id: 'gift' budget: '10' share: 'up to 50%' applicants: 'Fee=home' }");
    round
        .asApplicant("uma")
        .call(
            MarketServiceGrpc.getChangeTeamMethod(),
            "name: '$R/applicants/uma' action: TEAM_ACTION_INVITE other: 'vic'");
    round
        .asApplicant("vic")
        .call(
            MarketServiceGrpc.getChangeTeamMethod(),
            "name: '$R/applicants/vic' action: TEAM_ACTION_ACCEPT other: 'uma'");
  }

  /** Answers the run's offers, and returns the next pass, which it publishes. */
  Run useFacts(RoundName name, Run run) {
    SmallRound round =
        new SmallRound(
            site, client, name, site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"));
    round.call(
        RunServiceGrpc.getPublishRunMethod(),
        "name: '"
            + run.getName()
            + "' offers { silence: ANSWER_HOLD answer_deadline { seconds: 1 } }");
    Assignment placed =
        Streams.findLast(
                round
                    .call(
                        RunServiceGrpc.getListAssignmentsMethod(),
                        "parent: '" + run.getName() + "'")
                    .getAssignmentsList()
                    .stream()
                    .filter(each -> !each.getProject().isEmpty()))
            .orElseThrow();
    String who = placed.getApplicant();
    round.call(
        OfferServiceGrpc.getAnswerOfferMethod(),
        "name: '$R/offers/"
            + who
            + "' project: '"
            + placed.getProject()
            + "' answer: ANSWER_ACCEPT");
    round.call(MarketServiceGrpc.getDeletePlacementMethod(), "name: '$R/placements/" + who + "'");
    round.call(
        MarketServiceGrpc.getImportMarketMethod(),
        "parent: '$R' source: 'registry' update_mask { paths: 'applicants.display_name' } part {"
            + " applicants { id: '"
            + who
            + "' display_name: 'Renamed' } }");
    round.merge(
        "supervisors { id: 'Roy' unit: BUDGET_UNIT_NO_LIMIT } projects { id: 'tides' capacity: 1"
            + " supervisors { supervisor: 'Roy' } }");
    round.call(
        MarketServiceGrpc.getDeleteSupervisorMethod(), "name: '$R/supervisors/Roy' force: true");
    round.call(MarketServiceGrpc.getRestoreEntryMethod(), "name: '$R/supervisors/Roy'");
    Run next = round.run("run { options { release: true } }");
    round.call(
        RunServiceGrpc.getPublishRunMethod(),
        "name: '" + next.getName() + "' overrides: '" + run.getName() + "'");
    return next;
  }

  /** A date of erasure, limits, a university that is gone, a reader, and the feed. */
  void useTenancy(RoundName name) {
    new SmallRound(site, client, name, site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"))
        .set("erase_time { seconds: 99999999999 }");
    SmallRound operator =
        new SmallRound(site, client, name, site.token(Role.ROLE_OPERATOR, "", "it"));
    operator.call(
        AccessServiceGrpc.getUpdateUniversityMethod(),
        "university { name: '$U' limits { rounds: 9 } }");
    operator.call(
        AccessServiceGrpc.getCreateUniversityMethod(),
        "university_id: 'gone' university { closed: true }");
    operator.call(AccessServiceGrpc.getDeleteUniversityMethod(), "name: 'universities/gone'");
    operator.call(
        AccessServiceGrpc.getIssueTokenMethod(),
        "holder { role: ROLE_READER university: 'local' subject: 'finance' }");
    Jobs.changes(client, RoundName.universityName(Site.UNIVERSITY), "");
  }
}
