package dev.cutoff.round.simulation;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.round.view.TeamSheet;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.Team;
import dev.cutoff.v1.TeamAction;
import dev.cutoff.v1.TeamInvitation;
import dev.cutoff.v1.TeamMember;
import dev.cutoff.wire.Protos;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** A round in which people form teams, beside a model of who agreed to what. */
final class TeamSimulation {
  private static final int LARGEST = 3;
  private static final List<String> PROJECTS = List.of("ants", "bees", "cats");

  /** An applicant, who is alone in a team of their own. */
  private static final class Student {
    final String id;
    Set<Student> team = new HashSet<>(Set.of(this));
    List<String> list;
    List<String> listBeforeJoining = List.of();
    boolean isIn = true;

    /** They stay in their team even if all the others leave it. */
    boolean hasJoined;

    Answer answer = Answer.ANSWER_UNSPECIFIED;
    final Set<Student> invited = new HashSet<>();

    Student(String id, String... list) {
      this.id = id;
      this.list = List.of(list);
    }

    Set<String> teammates() {
      return present().stream()
          .filter(other -> !other.equals(this))
          .map(other -> other.id)
          .collect(toSet());
    }

    List<Student> present() {
      return team.stream().filter(member -> member.isIn).toList();
    }

    Caller caller() {
      return Site.caller(Role.ROLE_APPLICANT, id);
    }
  }

  private final Site site = new Site();
  private final List<String> story = new ArrayList<>();
  private final List<Student> students =
      List.of(
          new Student("ana", "ants", "bees"),
          new Student("ben", "bees", "ants", "cats"),
          new Student("cho"),
          new Student("dev", "cats", "ants"),
          new Student("eli", "ants"));

  /** Invitations on pages that were left open. */
  private final List<Runnable> underway = new ArrayList<>();

  private TeamSimulation() {
    MarketPart.Builder market = MarketPart.newBuilder();
    PROJECTS.forEach(
        id -> market.addProjectsBuilder().setId(id).setCapacity(id.equals("ants") ? 2 : LARGEST));
    for (Student student : students) {
      Applicant.Builder applicant =
          market.addApplicantsBuilder().setId(student.id).setEmail(student.id + "@example.edu");
      student.list.forEach(project -> applicant.addChoicesBuilder().setProject(project));
    }
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.Import(ImportMarketRequest.newBuilder().setPart(market).build()));
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.ChangeSettings(
            Round.newBuilder()
                .setStage(RoundStage.ROUND_STAGE_CHOICES)
                .setPlan(RoundPlan.newBuilder().setLargestTeam(LARGEST))
                .build(),
            Actor.mask("stage", "plan"),
            false));
  }

  static Optional<Simulation.Failure> play(List<Simulation.Step> steps) {
    TeamSimulation round = new TeamSimulation();
    for (int index = 0; index < steps.size(); index++) {
      Random dice = new Random(steps.get(index).seed());
      try {
        if (round.site.view().isPublished()) {
          round.afterResults(dice);
        } else if (dice.nextInt(20) == 0) {
          round.publish();
        } else {
          round.beforeResults(dice);
        }
        round.inspect();
      } catch (RuntimeException failure) {
        round.story.add(
            failure instanceof Rule.Broken
                ? failure.getMessage()
                : Throwables.getStackTraceAsString(failure));
        return Optional.of(
            new Simulation.Failure(
                failure instanceof Rule.Broken broken ? broken.rule : Rule.RUNNABLE,
                index + 1,
                String.join("\n", round.story)));
      }
    }
    return Optional.empty();
  }

  private void beforeResults(Random dice) {
    Student self = Actor.any(dice, students);
    Student other = Actor.any(dice, students);
    int deed = dice.nextInt(12);
    if (deed == 0) {
      toggle(self);
      return;
    }
    if (!self.isIn) {
      return;
    }
    switch (deed) {
      case 1, 2, 3, 4 -> invite(self, other);
      case 5 -> end(self, other, dice.nextBoolean());
      case 6 -> leave(self);
      case 7, 8 -> choose(self, Actor.any(dice, PROJECTS));
      case 9 -> {
        if (!underway.isEmpty()) {
          underway.remove(0).run();
        }
      }
      default -> readInvitation(self, dice);
    }
  }

  private Refusal give(Student self, TeamAction action, String other, String etag) {
    Refusal refusal =
        site.give(self.caller(), new Command.ChangeTeam(self.id, action, other, etag));
    story.add(
        self.id
            + ": "
            + action
            + " "
            + other
            + (refusal == null ? "" : " is refused: " + refusal.getMessage()));
    return refusal;
  }

  private void invite(Student self, Student other) {
    boolean isNoNews =
        other.isIn
            && !other.equals(self)
            && (self.team.contains(other) || self.invited.contains(other));
    boolean isNew =
        !isNoNews && other.isIn && !other.equals(self) && self.present().size() < LARGEST;
    Rule.SAID_ONCE.requireEqual(
        give(
                self,
                TeamAction.TEAM_ACTION_INVITE,
                other.id.toUpperCase(Locale.ROOT) + "@example.edu",
                "")
            == null,
        isNoNews || isNew,
        "the invitation",
        self.id);
    if (isNew) {
      self.invited.add(other);
    }
  }

  private void end(Student self, Student other, boolean isOwn) {
    Rule.SAID_ONCE.require(
        give(
                self,
                isOwn ? TeamAction.TEAM_ACTION_UNINVITE : TeamAction.TEAM_ACTION_REFUSE,
                other.id,
                "")
            == null,
        "saying no is never refused");
    (isOwn ? self : other).invited.remove(isOwn ? other : self);
  }

  /** They press the button now, or leave the page open. */
  private void readInvitation(Student self, Random dice) {
    List<TeamInvitation> shown = TeamSheet.of(site.view(), self.id).getInvitationsList();
    if (!shown.isEmpty()) {
      TeamInvitation invitation = Actor.any(dice, shown);
      Runnable accept = () -> accept(self, invitation);
      if (dice.nextInt(3) == 0) {
        underway.add(accept);
      } else {
        accept.run();
      }
    }
  }

  private void accept(Student self, TeamInvitation shown) {
    Student inviter =
        students.stream()
            .filter(one -> one.id.equals(shown.getInviter().getApplicant()))
            .findFirst()
            .orElseThrow();
    boolean isNoNews = self.isIn && inviter.isIn && self.team.contains(inviter);
    boolean joins =
        !isNoNews
            && self.isIn
            && inviter.isIn
            && inviter.invited.contains(self)
            && self.teammates().isEmpty()
            && inviter.present().size() < LARGEST
            && inviter.teammates().equals(ids(shown.getTeammatesList()));
    Rule.BY_ID.requireEqual(
        give(self, TeamAction.TEAM_ACTION_ACCEPT, inviter.id, shown.getEtag()) == null,
        isNoNews || joins,
        "the joining",
        self.id);
    if (joins) {
      if (!inviter.hasJoined) {
        inviter.listBeforeJoining = inviter.list;
      }
      inviter.hasJoined = true;
      self.hasJoined = true;
      self.team.remove(self);
      self.listBeforeJoining = self.list;
      List<String> list = inviter.list.isEmpty() ? self.list : inviter.list;
      for (Student member : inviter.present()) {
        member.invited.remove(self);
        self.invited.remove(member);
      }
      self.team = inviter.team;
      self.team.add(self);
      self.present().forEach(member -> member.list = list);
    }
  }

  private void leave(Student self) {
    Rule.UNDOABLE.require(
        give(self, TeamAction.TEAM_ACTION_LEAVE, "", "") == null, "leaving is never refused");
    if (!self.teammates().isEmpty()) {
      self.team.remove(self);
      self.team = new HashSet<>(Set.of(self));
      self.list = self.listBeforeJoining.isEmpty() ? self.list : self.listBeforeJoining;
      self.hasJoined = false;
    }
  }

  private void choose(Student self, String project) {
    boolean removes = self.list.contains(project);
    story.add(self.id + (removes ? " removes " : " adds ") + project);
    site.insist(
        Rule.BY_ID,
        self.caller(),
        new Command.MoveChoice(
            self.id, removes ? Command.Move.REMOVE : Command.Move.ADD, project, Optional.empty()));
    List<String> list =
        removes
            ? self.list.stream().filter(id -> !id.equals(project)).toList()
            : Stream.concat(self.list.stream(), Stream.of(project)).toList();
    self.present().forEach(member -> member.list = list);
  }

  private void toggle(Student self) {
    story.add(self.id + (self.isIn ? " is withdrawn" : " is restored"));
    site.insist(
        Rule.UNDOABLE,
        Site.OFFICE,
        self.isIn
            ? new Command.Withdraw(EntryKind.ENTRY_KIND_APPLICANT, self.id, "", true)
            : new Command.Restore(EntryKind.ENTRY_KIND_APPLICANT, self.id));
    if (!self.isIn) {
      self.list =
          self.present().stream()
              .map(member -> member.list)
              .filter(list -> !list.isEmpty())
              .findFirst()
              .orElse(self.list);
    }
    self.isIn = !self.isIn;
    if (self.isIn) {
      self.present().forEach(member -> member.list = self.list);
    }
  }

  private void publish() {
    if (students.stream().noneMatch(one -> one.isIn)) {
      return;
    }
    int run = site.view().record().getRuns() + 1;
    story.add("Run " + run + " is published");
    Map<String, String> before = places();
    site.insist(
        Rule.RUNNABLE,
        Site.OFFICE,
        new Command.StartRun(RunOptions.getDefaultInstance(), 0, false, ""));
    Rule.RUNNABLE.require(site.solve(run), "the run failed");
    site.insist(
        Rule.NO_QUIET_LOSS,
        Site.OFFICE,
        new Command.Publish(
            run,
            PublishRunRequest.newBuilder()
                .setOffers(
                    OfferTerms.newBuilder()
                        .setAnswerDeadline(Protos.timestamp(site.now().plusSeconds(60)))
                        .setSilence(Answer.ANSWER_HOLD))
                .build(),
            OptionalInt.empty()));
    Map<String, String> after = places();
    for (Student student : students.stream().filter(one -> one.isIn).toList()) {
      String place = after.get(student.id);
      student
          .teammates()
          .forEach(
              other -> Rule.ONE_TRUTH.requireEqual(after.get(other), place, "the place", other));
      Rule.SAID_ONCE.require(
          place.isEmpty() || student.list.contains(place),
          "%s did not choose %s",
          student.id,
          place);
      boolean stays = place.equals(before.get(student.id));
      Rule.SAID_ONCE.require(
          student.answer != (stays ? Answer.ANSWER_DECLINE : Answer.ANSWER_ACCEPT),
          "the answer of %s was not kept",
          student.id);
      student.answer = stays ? student.answer : Answer.ANSWER_UNSPECIFIED;
    }
  }

  private Map<String, String> places() {
    return Maps.toMap(
        students.stream().map(one -> one.id).toList(), site.view().facts().told()::idOf);
  }

  private void afterResults(Random dice) {
    Student self = Actor.any(dice, students);
    String place = places().get(self.id);
    if (dice.nextInt(3) == 0) {
      publish();
      return;
    }
    if (!self.isIn || place.isEmpty()) {
      return;
    }
    Answer answer =
        Actor.any(
            dice,
            List.of(
                Answer.ANSWER_ACCEPT,
                Answer.ANSWER_HOLD,
                Answer.ANSWER_DECLINE,
                Answer.ANSWER_LEAVE));
    story.add(self.id + ": " + answer);
    site.insist(Rule.SAID_ONCE, self.caller(), new Command.AnswerOffer(self.id, place, answer));
    if (answer == Answer.ANSWER_LEAVE) {
      self.isIn = false;
    } else {
      self.present().forEach(member -> member.answer = answer);
    }
  }

  private void inspect() {
    site.inspectDigests();
    for (Student student : students.stream().filter(one -> one.isIn).toList()) {
      Team team = TeamSheet.of(site.view(), student.id);
      Rule.BY_ID.requireEqual(
          ids(team.getTeammatesList()), student.teammates(), "the teammates", student.id);
      Rule.SAID_ONCE.requireEqual(
          ids(team.getInvitedList()),
          student.invited.stream()
              .filter(other -> other.isIn && !student.team.contains(other))
              .map(other -> other.id)
              .collect(toSet()),
          "the invitations",
          student.id);
      Rule.NARROW.requireEqual(
          ChoiceSheet.of(site.view(), student.id).lines().stream()
              .map(line -> line.project().getId())
              .toList(),
          student.list,
          "the list",
          student.id);
      Rule.SAID_ONCE.requireEqual(
          site.view()
              .facts()
              .of(student.id)
              .answer()
              .map(said -> said.getAnswer())
              .orElse(Answer.ANSWER_UNSPECIFIED),
          student.answer,
          "the answer",
          student.id);
    }
  }

  private static Set<String> ids(List<TeamMember> members) {
    return members.stream().map(TeamMember::getApplicant).collect(toSet());
  }
}
