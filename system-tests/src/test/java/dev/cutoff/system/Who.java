package dev.cutoff.system;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Splitter;
import com.google.common.collect.Sets;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.RoundName;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** The kinds of caller that every RPC and every route is tried with. */
public enum Who {
  NO_TOKEN,
  FORGED,
  EXPIRED,
  REVOKED,
  OTHER_UNIVERSITY,
  OTHER_ROUND,
  OPERATOR,
  SERVICE,
  OUTSIDER,
  OTHER_APPLICANT,
  APPLICANT,
  OTHER_SUPERVISOR,
  SUPERVISOR,
  COORDINATOR;

  // In the summer example: an applicantand a supervisor.
  public static final String APPLICANT_ID = "s1001";
  public static final String SUPERVISOR_ID = "Marlowe";

  static final Set<Who> MEMBERS = EnumSet.range(OTHER_APPLICANT, COORDINATOR);
  public static final Set<Who> SIGNED_IN = EnumSet.range(OTHER_UNIVERSITY, COORDINATOR);
  static final Set<Who> OF_THE_UNIVERSITY =
      EnumSet.complementOf(
          EnumSet.of(NO_TOKEN, FORGED, EXPIRED, REVOKED, OTHER_UNIVERSITY, OPERATOR, SERVICE));

  /** Those whom a rule names: one of the groups above, or callers separated by spaces. */
  public static Set<Who> group(String names) {
    Set<Who> group =
        Map.of(
                "MEMBERS",
                MEMBERS,
                "SIGNED_IN",
                SIGNED_IN,
                "OF_THE_UNIVERSITY",
                OF_THE_UNIVERSITY,
                "PEOPLE",
                Sets.difference(SIGNED_IN, Set.of(OPERATOR, SERVICE)),
                "ANYONE",
                EnumSet.allOf(Who.class))
            .get(names);
    return group != null
        ? group
        : Splitter.on(' ').splitToStream(names).map(Who::valueOf).collect(toSet());
  }

  /** A token for each, on the given site. */
  public static Map<Who, String> tokens(Site site) {
    site.with("elsewhere");
    Map<Who, String> tokens = new EnumMap<>(Who.class);
    Arrays.stream(values()).forEach(who -> tokens.put(who, who.token(site)));
    try (CutoffClient holder = site.connect(tokens.get(REVOKED))) {
      holder
          .access()
          .revokeToken(RevokeTokenRequest.newBuilder().setToken(tokens.get(REVOKED)).build());
    }
    return tokens;
  }

  /** A new round of the summer example, whose first run is published. */
  public static RoundName publishedRound(CutoffClient coordinator) {
    RoundName round = Jobs.roundWith(coordinator, Jobs.summer());
    coordinator
        .runs()
        .publishRun(
            PublishRunRequest.newBuilder()
                .setName(Jobs.finish(coordinator, round).getName())
                .build());
    return round;
  }

  private String token(Site site) {
    Caller coordinator =
        Caller.newBuilder()
            .setRole(Role.ROLE_COORDINATOR)
            .setUniversity(Site.UNIVERSITY)
            .setSubject("tester")
            .build();
    return switch (this) {
      case NO_TOKEN -> "";
      case FORGED ->
          new Tokens(Tokens.newSecret(), Clock.systemUTC()).issue(coordinator, Duration.ofHours(1));
      case EXPIRED -> site.tokens().issue(coordinator, Duration.ofSeconds(-1));
      case REVOKED, COORDINATOR -> site.tokens().issue(coordinator, Duration.ofHours(1));
      case OTHER_UNIVERSITY -> site.token(Role.ROLE_COORDINATOR, "elsewhere", "tester");
      case OTHER_ROUND ->
          site.tokens()
              .issue(coordinator.toBuilder().setRound("another").build(), Duration.ofHours(1));
      case OPERATOR -> site.token(Role.ROLE_OPERATOR, "", "tester");
      case SERVICE -> site.token(Role.ROLE_SERVICE, "", "matcher");
      case OUTSIDER -> site.token(Role.ROLE_APPLICANT, Site.UNIVERSITY, SUPERVISOR_ID);
      case OTHER_APPLICANT -> site.token(Role.ROLE_APPLICANT, Site.UNIVERSITY, "s1002");
      case APPLICANT -> site.token(Role.ROLE_APPLICANT, Site.UNIVERSITY, APPLICANT_ID);
      case OTHER_SUPERVISOR -> site.token(Role.ROLE_SUPERVISOR, Site.UNIVERSITY, "Zhivko");
      case SUPERVISOR -> site.token(Role.ROLE_SUPERVISOR, Site.UNIVERSITY, SUPERVISOR_ID);
    };
  }
}
