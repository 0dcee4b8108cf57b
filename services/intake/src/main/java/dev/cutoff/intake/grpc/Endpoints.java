package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import dev.cutoff.intake.app.access.ColleagueAdmin;
import dev.cutoff.intake.app.access.TokenAdmin;
import dev.cutoff.intake.app.access.UniversityAdmin;
import dev.cutoff.intake.app.erasure.Erasures;
import dev.cutoff.intake.app.feed.Feeds;
import dev.cutoff.intake.app.mail.Mailings;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.intake.app.records.PersonalData;
import dev.cutoff.intake.app.rounds.DeletedEntries;
import dev.cutoff.intake.app.rounds.MarketTransfers;
import dev.cutoff.intake.app.rounds.People;
import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.intake.app.rounds.Teams;
import dev.cutoff.intake.app.runs.Offers;
import dev.cutoff.intake.app.runs.Outcomes;
import dev.cutoff.intake.app.runs.Publications;
import dev.cutoff.intake.app.runs.RoundChecks;
import dev.cutoff.intake.app.runs.Runs;
import dev.cutoff.intake.app.runs.TopUps;
import dev.cutoff.intake.app.runs.Verifications;
import dev.cutoff.intake.app.signin.Seats;
import dev.cutoff.platform.access.TokenInterceptor;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.MailServiceGrpc;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.RoundServiceGrpc;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.WatchRunResponse;
import io.grpc.BindableService;
import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;

/** The public API: for each RPC, the part of the application that answers it. */
@Factory
final class Endpoints {
  @Singleton
  BindableService access(
      UniversityAdmin universities,
      TokenAdmin tokens,
      ColleagueAdmin colleagues,
      Seats seats,
      Erasures erasures,
      AccessRecords records,
      PersonalData people) {
    return new Routes(AccessServiceGrpc.getServiceDescriptor())
        .unary(AccessServiceGrpc.getGetCallerMethod(), (caller, request) -> caller)
        .open(
            AccessServiceGrpc.getListSeatsMethod(),
            request -> seats.list(TokenInterceptor.uncheckedToken()))
        .unary(AccessServiceGrpc.getCreateUniversityMethod(), universities::create)
        .named(AccessServiceGrpc.getGetUniversityMethod(), universities::get)
        .paged(AccessServiceGrpc.getListUniversitiesMethod(), universities::list)
        .unary(AccessServiceGrpc.getUpdateUniversityMethod(), universities::update)
        .unary(AccessServiceGrpc.getDeleteUniversityMethod(), erasures::university)
        .paged(AccessServiceGrpc.getListAccessRecordsMethod(), records::list)
        .paged(AccessServiceGrpc.getExportPersonMethod(), people::export)
        .unary(AccessServiceGrpc.getIssueTokenMethod(), tokens::issue)
        .unary(AccessServiceGrpc.getRevokeTokenMethod(), tokens::revoke)
        .paged(AccessServiceGrpc.getListColleaguesMethod(), colleagues::list)
        .unary(AccessServiceGrpc.getAddColleagueMethod(), colleagues::add)
        .unary(AccessServiceGrpc.getRemoveColleagueMethod(), colleagues::remove)
        .build();
  }

  @Singleton
  BindableService rounds(Rounds rounds, RoundChecks checks, Erasures erasures, Feeds feeds) {
    return new Routes(RoundServiceGrpc.getServiceDescriptor())
            .unary(RoundServiceGrpc.getCreateRoundMethod(), rounds::create)
            .named(RoundServiceGrpc.getGetRoundMethod(), rounds::get)
            .paged(RoundServiceGrpc.getListRoundsMethod(), rounds::list)
            .unary(RoundServiceGrpc.getUpdateRoundMethod(), rounds::update)
            .unary(RoundServiceGrpc.getDeleteRoundMethod(), erasures::round)
            .stream(RoundServiceGrpc.getWatchChangesMethod(), feeds::watch)
            .paged(RoundServiceGrpc.getListHistoryMethod(), rounds::history)
            .unary(RoundServiceGrpc.getCheckRoundMethod(), checks::check)
            .build();
  }

  @Singleton
  BindableService markets(
      StandardMethods standard,
      MarketTransfers transfers,
      People people,
      Teams teams,
      DeletedEntries deleted) {
    return standard
        .routes()
        .upload(
            MarketServiceGrpc.getImportMarketMethod(),
            response ->
                new Upload<>(
                    response,
                    first -> transfers.begin(caller(), first),
                    (begun, next) -> begun.add(next.getPart()),
                    MarketTransfers.Import::commit,
                    MarketTransfers.Import::close))
        .stream(MarketServiceGrpc.getExportMarketMethod(), transfers::export)
        .paged(MarketServiceGrpc.getListApplicationsMethod(), people::applications)
        .paged(MarketServiceGrpc.getListStaffMethod(), people::staff)
        .named(MarketServiceGrpc.getGetTeamMethod(), teams::get)
        .unary(MarketServiceGrpc.getChangeTeamMethod(), teams::change)
        .paged(MarketServiceGrpc.getListDeletedEntriesMethod(), deleted::list)
        .unary(MarketServiceGrpc.getRestoreEntryMethod(), deleted::restore)
        .build();
  }

  @Singleton
  BindableService runs(
      Runs runs,
      Outcomes outcomes,
      Verifications verifications,
      Publications publications,
      TopUps topUps) {
    return new Routes(RunServiceGrpc.getServiceDescriptor())
            .unary(RunServiceGrpc.getCreateRunMethod(), runs::create)
            .named(RunServiceGrpc.getGetRunMethod(), runs::get)
            .paged(RunServiceGrpc.getListRunsMethod(), runs::list)
            .stream(
                RunServiceGrpc.getWatchRunMethod(),
                (caller, request, send) ->
                    runs.watch(
                        caller,
                        request.getName(),
                        run -> send.accept(WatchRunResponse.newBuilder().setRun(run).build())))
            .unary(RunServiceGrpc.getCancelRunMethod(), runs::cancel)
            .named(RunServiceGrpc.getGetAssignmentMethod(), outcomes::assignment)
            .paged(RunServiceGrpc.getListAssignmentsMethod(), outcomes::assignments)
            .paged(RunServiceGrpc.getListCutoffsMethod(), outcomes::cutoffs)
            .paged(RunServiceGrpc.getListPaymentsMethod(), outcomes::payments)
            .paged(RunServiceGrpc.getListJournalMethod(), outcomes::journal)
            .paged(RunServiceGrpc.getListPayersMethod(), outcomes::payers)
            .paged(RunServiceGrpc.getCompareJournalsMethod(), outcomes::compareJournals)
            .stream(RunServiceGrpc.getFindTopUpsMethod(), topUps::stream)
            .paged(RunServiceGrpc.getListGroupsMethod(), outcomes::groups)
            .paged(RunServiceGrpc.getListLoadsMethod(), outcomes::loads)
            .paged(RunServiceGrpc.getListMissedFloorsMethod(), outcomes::missedFloors)
            .stream(
                RunServiceGrpc.getExportOutcomeMethod(),
                (caller, request, send) -> outcomes.export(caller, request.getName(), send))
            .named(RunServiceGrpc.getExplainAssignmentMethod(), outcomes::explain)
            .paged(RunServiceGrpc.getListBottlenecksMethod(), outcomes::bottlenecks)
            .unary(RunServiceGrpc.getCompareRunsMethod(), outcomes::compare)
            .upload(
                RunServiceGrpc.getVerifyMatchingMethod(),
                response ->
                    new Upload<>(
                        response,
                        first -> verifications.begin(caller(), first),
                        Verifications.Verification::add,
                        Verifications.Verification::judge,
                        done -> {}))
            .unary(RunServiceGrpc.getPublishRunMethod(), publications::publish)
            .unary(RunServiceGrpc.getPreviewPublicationMethod(), publications::preview)
            .build();
  }

  @Singleton
  BindableService offers(Offers offers) {
    return new Routes(OfferServiceGrpc.getServiceDescriptor())
        .named(OfferServiceGrpc.getGetOfferMethod(), offers::get)
        .paged(OfferServiceGrpc.getListOffersMethod(), offers::list)
        .unary(OfferServiceGrpc.getAnswerOfferMethod(), offers::answer)
        .build();
  }

  @Singleton
  BindableService mail(Mailings mailings) {
    return new Routes(MailServiceGrpc.getServiceDescriptor())
        .unary(MailServiceGrpc.getPreviewMailingMethod(), mailings::preview)
        .unary(MailServiceGrpc.getCreateMailingMethod(), mailings::create)
        .unary(MailServiceGrpc.getGetMailingMethod(), mailings::get)
        .paged(MailServiceGrpc.getListMailingsMethod(), mailings::list)
        .unary(MailServiceGrpc.getCancelMailingMethod(), mailings::cancel)
        .paged(MailServiceGrpc.getListDeliveriesMethod(), mailings::deliveries)
        .unary(MailServiceGrpc.getSendLostLinkMethod(), mailings::sendLostLink)
        .build();
  }
}
