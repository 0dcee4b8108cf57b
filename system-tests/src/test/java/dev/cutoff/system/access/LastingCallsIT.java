package dev.cutoff.system.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.RemoveColleagueRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.WatchRunRequest;
import dev.cutoff.v1.WatchRunResponse;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.Status;
import java.time.Duration;
import java.util.Iterator;
import org.junit.jupiter.api.Test;

/** A stream is only as good as its token. No matcher runs here, so a watch would never end. */
class LastingCallsIT {
  @Test
  void aWatchEndsWhenItsTokenIsRevokedOrExpires() {
    try (Cluster cluster = new Cluster()) {
      Site site = cluster.intake();
      Caller kim =
          Caller.newBuilder()
              .setRole(Role.ROLE_COORDINATOR)
              .setUniversity(Site.UNIVERSITY)
              .setSubject("kim")
              .build();
      try (CutoffClient founder = site.coordinator();
          CutoffClient colleague = site.connect(site.tokens().issue(kim, Duration.ofHours(1)))) {
        Run run =
            founder.startRun(
                Jobs.roundWith(founder, Jobs.summer()),
                "",
                Jobs.options(dev.cutoff.core.outcome.Goal.CUTOFF));
        WatchRunRequest watch = WatchRunRequest.newBuilder().setName(run.getName()).build();
        Iterator<WatchRunResponse> removed = colleague.runs().watchRun(watch);
        removed.next();

        founder
            .access()
            .removeColleague(
                RemoveColleagueRequest.newBuilder()
                    .setParent("universities/local")
                    .setSubject("kim")
                    .build());
        assertEnds(removed, ErrorReason.TOKEN_REVOKED);

        try (CutoffClient brief =
            site.connect(
                site.tokens()
                    .issue(kim.toBuilder().setSubject("lee").build(), Duration.ofSeconds(5)))) {
          Iterator<WatchRunResponse> expiring = brief.runs().watchRun(watch);
          expiring.next();
          assertEnds(expiring, ErrorReason.TOKEN_EXPIRED);
        }
      }
    }
  }

  private static void assertEnds(Iterator<WatchRunResponse> watch, ErrorReason reason) {
    assertThat(
            Jobs.assertRefused(
                Status.Code.UNAUTHENTICATED, () -> watch.forEachRemaining(update -> {})))
        .matches(reason::isOf);
  }
}
