package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Colleague;
import dev.cutoff.v1.ListColleaguesRequest;
import dev.cutoff.v1.Role;
import io.grpc.Status;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Coordinators add and remove each other. */
class ColleaguesIT {
  private final Site site = Site.of(Site.embedded());
  private final Tenant north = new Tenant();

  @AfterEach
  void close() {
    north.close();
  }

  @Test
  void aRemovalEndsEveryTokenAndAddingAgainRevivesNone() {
    String link = north.add(north.founder, "Kim");
    String fromOperator = site.token(Role.ROLE_COORDINATOR, north.id, "kim");
    String elsewhere = site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "kim");
    String asSupervisor = site.token(Role.ROLE_SUPERVISOR, north.id, "kim");
    assertThat(north.holderOf(link).getRole()).isEqualTo(Role.ROLE_COORDINATOR);
    Jobs.assertRefused(Status.Code.ALREADY_EXISTS, () -> north.add(north.founder, " kim "));
    Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> north.add(north.founder, "kim\nlee"));
    assertThat(colleagues())
        .extracting(Colleague::getSubject, Colleague::getAddedBy)
        .containsExactly(tuple("Kim", "founder"));

    north.remove(north.founder, "KIM");
    assertThat(listed()).isEmpty();
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(link));
    assertThat(north.holderOf(elsewhere).getSubject()).isEqualTo("kim");
    assertThat(north.holderOf(asSupervisor).getSubject()).isEqualTo("kim");

    assertThat(north.holderOf(north.add(north.founder, "kim")).getSubject()).isEqualTo("kim");
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(link));
    Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> north.holderOf(fromOperator));
  }

  @Test
  void aCoordinatorAlwaysRemains() {
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION, () -> north.remove(north.founder, "Founder"));
    try (CutoffClient kim = site.connect(north.add(north.founder, "kim"));
        CutoffClient lee = site.connect(north.add(north.founder, "lee"));
        CutoffClient operator = site.operator()) {
      CompletableFuture.allOf(
              CompletableFuture.runAsync(
                  () -> north.remove(kim, "lee"), task -> new Thread(task).start()),
              CompletableFuture.runAsync(
                  () -> north.remove(lee, "kim"), task -> new Thread(task).start()))
          .exceptionally(secondRefused -> null)
          .join();
      assertThat(listed()).hasSize(1);
      Jobs.assertRefused(
          Status.Code.FAILED_PRECONDITION, () -> north.remove(operator, listed().get(0)));
    }
  }

  @Test
  void theOperatorCanLetARemovedCoordinatorBackIn() throws IOException {
    north.remove(north.founder, "kim");
    assertThat(
            north
                .configure(0, "--add-coordinator", "kim")
                .lines()
                .reduce((before, last) -> last)
                .map(north::holderOf)
                .map(Caller::getSubject))
        .contains("kim");
  }

  @Test
  void theConsoleGivesALinkAndEndsItsSession() {
    CookieClient founder = new CookieClient();
    founder.post("/sign-in", "token", site.token(Role.ROLE_COORDINATOR, north.id, "founder"));
    Matcher link =
        Pattern.compile("/sign-in#[\\w.-]+")
            .matcher(founder.post("/colleagues", "subject", "kim").body());
    assertThat(link.find()).isTrue();
    CookieClient kim = new CookieClient();
    kim.post("/sign-in", "token", link.group());
    assertThat(kim.get("/").body()).contains("href=\"/colleagues\"");
    assertThat(kim.post("/colleagues/remove", "leaver", "kim").body())
        .contains("You cannot remove yourself");
    assertThat(founder.post("/colleagues/remove", "leaver", "kim").statusCode()).isEqualTo(303);
    assertThat(kim.get("/").statusCode()).isEqualTo(401);
  }

  private List<String> listed() {
    return colleagues().stream().map(Colleague::getSubject).toList();
  }

  private List<Colleague> colleagues() {
    return north
        .founder
        .access()
        .listColleagues(ListColleaguesRequest.newBuilder().setParent(north.name).build())
        .getColleaguesList();
  }
}
