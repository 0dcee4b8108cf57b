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
import java.util.stream.Stream;

/** The kinds of caller that every RPC and every route is tried with. */
public enum Who {
  NO_TOKEN,
  FORGED,
  EXPIRED,
  REVOKED,
  OTHER_UNIVERSITY,
  OTHER_READER,
  OTHER_ROUND,
  OPERATOR,
  SERVICE,
  READER,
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
          EnumSet.of(
              NO_TOKEN,
              FORGED,
              EXPIRED,
              REVOKED,
              OTHER_UNIVERSITY,
              OTHER_READER,
              OPERATOR,
              SERVICE));

  /** Those whom a rule names: groups and single callers, separated by spaces. */
  public static Set<Who> group(String names) {
    Map<String, Set<Who>> groups =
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
            EnumSet.allOf(Who.class));
    return Splitter.on(' ')
        .splitToStream(names)
        .flatMap(
            name -> groups.containsKey(name) ? groups.get(name).stream() : Stream.of(valueOf(name)))
        .collect(toSet());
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
      case READER -> site.token(Role.ROLE_READER, Site.UNIVERSITY, "finance");
      case OTHER_READER -> site.token(Role.ROLE_READER, "elsewhere", "finance");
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
