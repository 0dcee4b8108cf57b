package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import com.google.protobuf.Empty;
import dev.cutoff.intake.app.mail.Mailings;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.CancelMailingRequest;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.ListDeliveriesRequest;
import dev.cutoff.v1.ListDeliveriesResponse;
import dev.cutoff.v1.ListMailingsRequest;
import dev.cutoff.v1.ListMailingsResponse;
import dev.cutoff.v1.MailServiceGrpc;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.PreviewMailingRequest;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.v1.SendLostLinkRequest;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class MailEndpoint extends MailServiceGrpc.MailServiceImplBase {
  private final Mailings mailings;

  MailEndpoint(Mailings mailings) {
    this.mailings = mailings;
  }

  @Override
  public void previewMailing(
      PreviewMailingRequest request, StreamObserver<PreviewMailingResponse> response) {
    Calls.unary(response, () -> mailings.preview(caller(), request));
  }

  @Override
  public void createMailing(CreateMailingRequest request, StreamObserver<Mailing> response) {
    Calls.unary(response, () -> mailings.create(caller(), request));
  }

  @Override
  public void getMailing(GetMailingRequest request, StreamObserver<Mailing> response) {
    Calls.unary(response, () -> mailings.get(caller(), request));
  }

  @Override
  public void listMailings(
      ListMailingsRequest request, StreamObserver<ListMailingsResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListMailingsResponse.newBuilder(), mailings.list(caller(), request))
                .build());
  }

  @Override
  public void cancelMailing(CancelMailingRequest request, StreamObserver<Mailing> response) {
    Calls.unary(response, () -> mailings.cancel(caller(), request));
  }

  @Override
  public void listDeliveries(
      ListDeliveriesRequest request, StreamObserver<ListDeliveriesResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListDeliveriesResponse.newBuilder(), mailings.deliveries(caller(), request))
                .build());
  }

  @Override
  public void sendLostLink(SendLostLinkRequest request, StreamObserver<Empty> response) {
    Calls.unary(response, () -> mailings.sendLostLink(caller(), request));
  }
}
