package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import com.google.protobuf.Empty;
import dev.cutoff.intake.app.access.ColleagueAdmin;
import dev.cutoff.intake.app.access.TokenAdmin;
import dev.cutoff.intake.app.access.UniversityAdmin;
import dev.cutoff.intake.app.signin.Seats;
import dev.cutoff.platform.Calls;
import dev.cutoff.platform.access.TokenInterceptor;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.AddColleagueRequest;
import dev.cutoff.v1.AddColleagueResponse;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateUniversityRequest;
import dev.cutoff.v1.GetCallerRequest;
import dev.cutoff.v1.GetUniversityRequest;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.IssueTokenResponse;
import dev.cutoff.v1.ListColleaguesRequest;
import dev.cutoff.v1.ListColleaguesResponse;
import dev.cutoff.v1.ListSeatsRequest;
import dev.cutoff.v1.ListSeatsResponse;
import dev.cutoff.v1.ListUniversitiesRequest;
import dev.cutoff.v1.ListUniversitiesResponse;
import dev.cutoff.v1.RemoveColleagueRequest;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.University;
import dev.cutoff.v1.UpdateUniversityRequest;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class AccessEndpoint extends AccessServiceGrpc.AccessServiceImplBase {
  private final UniversityAdmin universities;
  private final TokenAdmin tokens;
  private final ColleagueAdmin colleagues;
  private final Seats seats;

  AccessEndpoint(
      UniversityAdmin universities, TokenAdmin tokens, ColleagueAdmin colleagues, Seats seats) {
    this.seats = seats;
    this.colleagues = colleagues;
    this.universities = universities;
    this.tokens = tokens;
  }

  @Override
  public void getCaller(GetCallerRequest request, StreamObserver<Caller> response) {
    Calls.unary(response, () -> caller());
  }

  @Override
  public void listSeats(ListSeatsRequest request, StreamObserver<ListSeatsResponse> response) {
    Calls.unary(response, () -> seats.list(TokenInterceptor.uncheckedToken()));
  }

  @Override
  public void createUniversity(
      CreateUniversityRequest request, StreamObserver<University> response) {
    Calls.unary(response, () -> universities.create(caller(), request));
  }

  @Override
  public void getUniversity(GetUniversityRequest request, StreamObserver<University> response) {
    Calls.unary(response, () -> universities.get(caller(), request.getName()));
  }

  @Override
  public void listUniversities(
      ListUniversitiesRequest request, StreamObserver<ListUniversitiesResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListUniversitiesResponse.newBuilder(), universities.list(caller(), request))
                .build());
  }

  @Override
  public void updateUniversity(
      UpdateUniversityRequest request, StreamObserver<University> response) {
    Calls.unary(response, () -> universities.update(caller(), request));
  }

  @Override
  public void issueToken(IssueTokenRequest request, StreamObserver<IssueTokenResponse> response) {
    Calls.unary(response, () -> tokens.issue(caller(), request));
  }

  @Override
  public void revokeToken(RevokeTokenRequest request, StreamObserver<Empty> response) {
    Calls.unary(response, () -> tokens.revoke(caller(), request));
  }

  @Override
  public void listColleagues(
      ListColleaguesRequest request, StreamObserver<ListColleaguesResponse> response) {
    Calls.unary(
        response,
        () ->
            Pages.fill(ListColleaguesResponse.newBuilder(), colleagues.list(caller(), request))
                .build());
  }

  @Override
  public void addColleague(
      AddColleagueRequest request, StreamObserver<AddColleagueResponse> response) {
    Calls.unary(response, () -> colleagues.add(caller(), request));
  }

  @Override
  public void removeColleague(RemoveColleagueRequest request, StreamObserver<Empty> response) {
    Calls.unary(response, () -> colleagues.remove(caller(), request));
  }
}
