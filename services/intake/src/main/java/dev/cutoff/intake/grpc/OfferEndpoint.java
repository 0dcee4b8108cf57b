package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import dev.cutoff.intake.app.runs.Offers;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.AnswerOfferRequest;
import dev.cutoff.v1.GetOfferRequest;
import dev.cutoff.v1.ListOffersRequest;
import dev.cutoff.v1.ListOffersResponse;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.OfferServiceGrpc;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class OfferEndpoint extends OfferServiceGrpc.OfferServiceImplBase {
  private final Offers offers;

  OfferEndpoint(Offers offers) {
    this.offers = offers;
  }

  @Override
  public void getOffer(GetOfferRequest request, StreamObserver<Offer> response) {
    Calls.unary(response, () -> offers.get(caller(), request.getName()));
  }

  @Override
  public void listOffers(ListOffersRequest request, StreamObserver<ListOffersResponse> response) {
    Calls.unary(
        response,
        () -> Pages.fill(ListOffersResponse.newBuilder(), offers.list(caller(), request)).build());
  }

  @Override
  public void answerOffer(AnswerOfferRequest request, StreamObserver<Offer> response) {
    Calls.unary(response, () -> offers.answer(caller(), request));
  }
}
