package dev.cutoff.round.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.internal.Teams;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.lists.Order;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Team;
import dev.cutoff.v1.TeamInvitation;
import dev.cutoff.v1.TeamMember;
import dev.cutoff.wire.MarketDecoder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A team as its members see it: who is in it, who is invited, and its one list. */
public final class TeamSheet {
  private TeamSheet() {}

  /** An invitation that has been overtaken, or whose other end has left the round, is not shown. */
  public static Team of(RoundView round, String applicant) {
    MarketState market = round.market();
    List<TeamMember> teammates = shown(market.teammates(applicant).stream());
    Function<List<String>, List<TeamMember>> open =
        ids ->
            shown(ids.stream().flatMap(id -> market.applicant(id).stream())).stream()
                .filter(other -> !teammates.contains(other))
                .toList();
    return Team.newBuilder()
        .setName(round.name().entry(Table.APPLICANTS, applicant))
        .addAllTeammates(teammates)
        .addAllInvited(open.apply(market.invitedBy(applicant)))
        .addAllInvitations(
            open.apply(market.invitersOf(applicant)).stream()
                .map(
                    inviter ->
                        TeamInvitation.newBuilder()
                            .setInviter(inviter)
                            .addAllTeammates(
                                shown(market.teammates(inviter.getApplicant()).stream()))
                            .setEtag(etag(market, inviter.getApplicant()))
                            .build())
                .toList())
        .build();
  }

  /** It changes with who the applicant's teammates are. */
  public static String etag(MarketState market, String applicant) {
    return Hashing.sha256()
        .hashString(
            market.teammates(applicant).stream()
                .map(Applicant::getId)
                .sorted()
                .collect(Collectors.joining("\n")),
            UTF_8)
        .toString()
        .substring(0, 16);
  }

  /**
   * The applicant with the list that a run takes for their team. A file may have given it for one
   * member alone.
   */
  public static Applicant withTeamList(MarketState market, Applicant applicant) {
    return withListOf(
        market.team(applicant.getTeam()).stream()
            .map(member -> member.entry().getApplicant())
            .toList(),
        applicant);
  }

  /** The same for everyone. */
  static List<Applicant> withTeamLists(List<Applicant> all) {
    Map<String, List<Applicant>> teams =
        all.stream()
            .filter(one -> !one.getTeam().isEmpty())
            .collect(Collectors.groupingBy(one -> Ids.key(one.getTeam())));
    return teams.isEmpty()
        ? all
        : all.stream()
            .map(one -> withListOf(teams.getOrDefault(Ids.key(one.getTeam()), List.of()), one))
            .toList();
  }

  private static Applicant withListOf(List<Applicant> members, Applicant applicant) {
    if (members.stream()
        .allMatch(member -> member.getChoicesList().equals(applicant.getChoicesList()))) {
      return applicant;
    }
    RankedList list =
        Teams.list(
            new MarketDecoder(MarketPart.newBuilder().addAllApplicants(members).build())
                .market()
                .applicants());
    return applicant.toBuilder()
        .clearChoices()
        .addAllChoices(Order.ofTiers(list.tiers()).asChoices())
        .build();
  }

  private static List<TeamMember> shown(Stream<Applicant> applicants) {
    return applicants
        .map(
            one ->
                TeamMember.newBuilder()
                    .setApplicant(one.getId())
                    .setDisplayName(one.getDisplayName())
                    .build())
        .toList();
  }
}
