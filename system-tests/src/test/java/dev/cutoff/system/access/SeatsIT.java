package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jwt.SignedJWT;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.GetRoundRequest;
import dev.cutoff.v1.ListSeatsRequest;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Seat;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.io.IOException;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a provider's word makes someone, in the console and on the API, and what ends that. */
class SeatsIT extends WithProvider {
  @Test
  void aPersonSeesAllTheirRoundsUntilTheyAreRevoked() {
    north.round("spring", Map.of("1001", ""));
    north.round("summer", Map.of("1001", ""));
    north.round("winter", Map.of("1002", ""));
    CookieClient ana = signedIn(Map.of("sub", "1001"));
    assertThat(ana.get("/").body())
        .contains("/rounds/spring", "/rounds/summer")
        .doesNotContain("/rounds/winter");
    assertThat(north.holderOf(ana.session())).isEqualTo(applicant("1001"));
    assertThat(ana.post("/role", "role", "coordinator").statusCode()).isEqualTo(403);
    revoke("1001");
    assertThat(ana.get("/").statusCode()).isEqualTo(401);
  }

  @Test
  void anIdFoundByEmailIsGoodForThatRoundAlone() {
    north.round("spring", Map.of("row-1", "Ana@uni.example"));
    north.round("summer", Map.of("row-1", "bo@uni.example", "row-2", "ana@uni.example"));
    north.round("shared", Map.of("row-1", "ana@uni.example", "row-2", "ana@uni.example"));
    assertRefused(403, "names no coordinator", Map.of("sub", "x7", "email", "ana@uni.example"));
    assertRefused(
        403,
        "names no coordinator",
        Map.of("sub", "x7", "email", "ana@uni.example", "email_verified", false));
    assertRefused(
        403,
        "has not verified",
        Map.of("sub", "ana@uni.example", "email", "ana@uni.example", "email_verified", false));
    CookieClient ana =
        signedIn(Map.of("sub", "x7", "email", "ana@uni.example", "email_verified", true));
    assertThat(ana.get("/").body())
        .contains("/rounds/spring", "/rounds/summer")
        .doesNotContain("/rounds/shared");
    assertThat(ana.get("/rounds/spring").body()).contains("row-1");
    assertThat(ana.get("/rounds/summer").body()).contains("row-2").doesNotContain("row-1");
    assertThat(ana.get("/rounds/shared").statusCode()).isEqualTo(403);

    north
        .founder
        .rounds()
        .deleteRound(
            DeleteRoundRequest.newBuilder()
                .setName(north.founder.round("spring").toString())
                .build());
    north.round("spring", Map.of("row-1", "bo@uni.example"));
    assertThat(ana.get("/rounds/spring").statusCode()).isEqualTo(403);
    assertThat(ana.get("/rounds/summer").statusCode()).isEqualTo(200);
    revoke("row-2");
    assertThat(ana.get("/").statusCode()).isEqualTo(401);
  }

  @Test
  void anIdCountsOnlyInARoleThatTheProviderAllows() throws IOException {
    north.configure(0, "--subject-claim", "number");
    north.round("spring", Map.of("1001", ""));
    assertThat(signedIn(Map.of("sub", "a", "number", 1001)).get("/rounds/spring").statusCode())
        .isEqualTo(200);
    CookieClient staff = signedIn(Map.of("sub", "b", "number", 1001, "role", "supervisor"));
    assertThat(staff.get("/rounds/spring").statusCode()).isEqualTo(403);
    assertThat(staff.post("/role", "role", "applicant").statusCode()).isEqualTo(403);

    assertRefused(403, "names no coordinator", Map.of("sub", "c", "number", "Ng"));
    assertThat(
            signedIn(Map.of("sub", "d", "number", "ng", "role", "supervisor"))
                .get("/rounds/spring")
                .body())
        .contains("kelp");

    north.add(north.founder, "2002");
    assertThat(signedIn(Map.of("sub", "e", "number", 2002)).get("/colleagues").statusCode())
        .isEqualTo(200);
    assertThat(
            signedIn(Map.of("sub", "f", "number", 2002, "role", "applicant"))
                .get("/colleagues")
                .statusCode())
        .isEqualTo(403);
  }

  @Test
  void aSupervisorWhoIsAColleagueHasBothRoles() {
    north.round("spring", Map.of("ana", ""));
    north.add(north.founder, "NG@uni.example");
    Map<String, Object> claims =
        Map.of("sub", "x9", "email", "ng@uni.example", "email_verified", true);
    CookieClient ng = signedIn(claims);
    assertThat(ng.get("/").body()).contains("Continue as supervisor", "New round");
    ng.post("/role", "role", "supervisor");
    assertThat(ng.get("/").body()).contains("Continue as coordinator", "/rounds/spring");
    assertThat(ng.get("/rounds/spring").body()).contains("kelp");
    assertThat(ng.get("/colleagues").statusCode()).isEqualTo(403);
    north.remove(north.founder, "ng@uni.example");
    assertThat(ng.get("/").statusCode()).isEqualTo(401);
    assertThat(signedIn(claims).get("/").body())
        .contains("/rounds/spring")
        .doesNotContain("Continue as", "New round");
  }

  @Test
  void aRemovalOverrulesTheProvidersRole() {
    Map.of("kim", "kim", "lee", "lee@uni.example")
        .forEach(
            (id, removedAs) -> {
              Map<String, Object> claims =
                  Map.of(
                      "sub",
                      id,
                      "role",
                      "coordinator",
                      "email",
                      id + "@uni.example",
                      "email_verified",
                      true);
              CookieClient browser = signedIn(claims);
              assertThat(browser.get("/colleagues").statusCode()).isEqualTo(200);
              north.remove(north.founder, removedAs);
              assertThat(browser.get("/").statusCode()).isEqualTo(401);
              assertRefused(403, "names no coordinator", claims);
              Jobs.assertRefused(
                  Status.Code.UNAUTHENTICATED,
                  () -> north.holderOf(provider.token("north", claims)));
              north.add(north.founder, removedAs);
              assertThat(signedIn(claims).get("/colleagues").statusCode()).isEqualTo(200);
              assertThat(browser.get("/").statusCode()).isEqualTo(401);
            });
  }

  @Test
  void aProvidersTokenWorksOnTheApiWithDiscoveredKeysAndStillNeedsARole() {
    north.round("spring", Map.of("ana", ""));
    assertThat(north.holderOf(provider.token("north", ANA))).isEqualTo(applicant("ana"));
    Jobs.assertRefused(
        Status.Code.PERMISSION_DENIED,
        () -> north.holderOf(provider.token("north", Map.of("sub", "ana"))));
  }

  @Test
  void aProgramGetsTheSameSeatsAndTheyEndWithItsToken() {
    RoundName spring = north.round("spring", Map.of("row-1", "ng@uni.example"));
    RoundName summer = north.round("summer", Map.of("row-1", "bo@uni.example"));
    Map<String, Object> claims =
        Map.of("sub", "x9", "email", "ng@uni.example", "email_verified", true);
    String token = provider.token("north", claims);
    List<Seat> seats = seatsOf(token);
    assertThat(seats)
        .map(seat -> north.holderOf(seat.getToken()))
        .containsExactlyElementsOf(seats.stream().map(Seat::getHolder).toList())
        .containsExactlyElementsOf(
            seatsOf(signedIn(claims).session()).stream().map(Seat::getHolder).toList())
        .filteredOn(holder -> !holder.getRound().isEmpty())
        .map(holder -> holder.getRole() + " " + holder.getSubject() + " " + holder.getRound())
        .containsExactlyInAnyOrder(
            "ROLE_SUPERVISOR Ng spring",
            "ROLE_SUPERVISOR Ng summer",
            "ROLE_APPLICANT row-1 spring");
    String applying = seats.get(seats.size() - 1).getToken();
    try (CutoffClient applicant = Site.of(Site.embedded()).connect(applying)) {
      GetRoundRequest.Builder read = GetRoundRequest.newBuilder();
      assertThat(applicant.rounds().getRound(read.setName(spring.toString()).build()).getName())
          .isEqualTo(spring.toString());
      Jobs.assertRefused(
          Status.Code.PERMISSION_DENIED,
          () -> applicant.rounds().getRound(read.setName(summer.toString()).build()));
      applicant.access().revokeToken(RevokeTokenRequest.newBuilder().setToken(applying).build());
    }
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(seats.get(0).getToken()));
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> seatsOf(token));
  }

  @Test
  void seatsOutliveNeitherTheProvidersTokenNorARevocation() throws ParseException {
    String token = provider.token("north", ANA);
    String seat = seatsOf(token).get(0).getToken();
    assertThat(SignedJWT.parse(seat).getJWTClaimsSet().getExpirationTime())
        .isEqualTo(SignedJWT.parse(token).getJWTClaimsSet().getExpirationTime());
    revoke("ana");
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(seat));
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> seatsOf(token));
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> seatsOf(provider.token("another", ANA)));
  }

  @Test
  void withoutSignInAProvidersTokenIsOnlyWhatItStates() throws IOException {
    north.configure(0, "--issuer", provider.issuer, "--audience", "north");
    north.round("spring", Map.of("ana", ""));
    north.add(north.founder, "ana");
    assertThat(seatsOf(provider.token("north", ANA)))
        .map(Seat::getHolder)
        .containsExactly(applicant("ana"));
    Jobs.assertRefused(
        Status.Code.PERMISSION_DENIED,
        () -> seatsOf(provider.token("north", Map.of("sub", "ana"))));
  }

  private static List<Seat> seatsOf(String token) {
    try (CutoffClient client = Site.of(Site.embedded()).connect(token)) {
      return client.access().listSeats(ListSeatsRequest.getDefaultInstance()).getSeatsList();
    }
  }
}
