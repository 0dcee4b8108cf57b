package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import com.google.protobuf.Empty;
import dev.cutoff.intake.app.rounds.DeletedEntries;
import dev.cutoff.intake.app.rounds.MarketTransfers;
import dev.cutoff.intake.app.rounds.People;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.ExportMarketRequest;
import dev.cutoff.v1.ExportMarketResponse;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.ListApplicationsRequest;
import dev.cutoff.v1.ListApplicationsResponse;
import dev.cutoff.v1.ListDeletedEntriesRequest;
import dev.cutoff.v1.ListDeletedEntriesResponse;
import dev.cutoff.v1.ListStaffRequest;
import dev.cutoff.v1.ListStaffResponse;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.RestoreEntryRequest;
import io.grpc.BindableService;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class MarketEndpoint implements MarketServiceGrpc.AsyncService, BindableService {
  private final DeletedEntries deleted;
  private final People people;
  private final StandardMethods standard;

  private final MarketTransfers transfers;

  MarketEndpoint(
      StandardMethods standard, MarketTransfers transfers, People people, DeletedEntries deleted) {
    this.deleted = deleted;
    this.people = people;
    this.standard = standard;

    this.transfers = transfers;
  }

  @Override
  public ServerServiceDefinition bindService() {
    ServerServiceDefinition.Builder service =
        ServerServiceDefinition.builder(MarketServiceGrpc.getServiceDescriptor());
    MarketServiceGrpc.bindService(this)
        .getMethods()
        .forEach(method -> service.addMethod(standard.serve(method)));
    return service.build();
  }

  @Override
  public StreamObserver<ImportMarketRequest> importMarket(
      StreamObserver<ImportMarketResponse> response) {
    return new Upload<>(
        response,
        first -> transfers.begin(caller(), first),
        (begun, next) -> begun.add(next.getPart()),
        MarketTransfers.Import::commit,
        MarketTransfers.Import::close);
  }

  @Override
  public void exportMarket(
      ExportMarketRequest request, StreamObserver<ExportMarketResponse> response) {
    Calls.stream(response, send -> transfers.export(caller(), request, send));
  }

  @Override
  public void listApplications(
      ListApplicationsRequest request, StreamObserver<ListApplicationsResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(
                    ListApplicationsResponse.newBuilder(), people.applications(caller(), request))
                .build());
  }

  @Override
  public void listStaff(ListStaffRequest request, StreamObserver<ListStaffResponse> response) {
    Calls.unary(
        response,
        () -> Pages.fill(ListStaffResponse.newBuilder(), people.staff(caller(), request)).build());
  }

  @Override
  public void listDeletedEntries(
      ListDeletedEntriesRequest request, StreamObserver<ListDeletedEntriesResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListDeletedEntriesResponse.newBuilder(), deleted.list(caller(), request))
                .build());
  }

  @Override
  public void restoreEntry(RestoreEntryRequest request, StreamObserver<Empty> response) {
    Calls.unary(response, () -> deleted.restore(caller(), request));
  }
}
