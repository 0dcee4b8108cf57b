package dev.cutoff.round.simulation;

import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.Role;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What each person said and was told, in plain collections. It uses none of the round's code, and a
 * withdrawal is only a flag in it, so it cannot lose anything.
 */
final class Model {
  /** An applicant. */
  static final class Student {
    final String id;
    final Map<String, String> fields = new TreeMap<>();
    List<String> choices = new ArrayList<>();
    boolean isIn = true;
    boolean hasLeft;

    /** Not by silence. */
    boolean hasChosenToLeave;

    String pin = "";

    String told = "";

    /** To the present offer, or null. */
    Answer answer;

    /** A coordinator has undone what they said to the present offer, so silence does not count. */
    boolean isExcused;

    /** They left, and were restored to the offer that they had. */
    boolean hasComeBack;

    /** The projects that they have declined since their pin was made. */
    final Set<String> declinedSincePin = new TreeSet<>();

    /** Of offers that have ended. */
    final Set<String> declined = new TreeSet<>();

    /** What their last results mail said, or null. */
    String mailed;

    Student(String id) {
      this.id = id;
    }

    Caller caller() {
      return Site.caller(Role.ROLE_APPLICANT, id);
    }

    Applicant asEntry(List<String> list) {
      return Applicant.newBuilder()
          .setId(id)
          .setEmail(id + "@example.edu")
          .setDisplayName(fields.get("display_name"))
          .setScore(fields.get("score"))
          .setProgramme(fields.get("programme"))
          .addAllChoices(
              list.stream()
                  .map(project -> Choice.newBuilder().setProject(project).build())
                  .toList())
          .build();
    }
  }

  /** A project. */
  static final class Topic {
    final String id;
    final List<String> team;
    final Map<String, String> marks = new TreeMap<>();
    boolean isWithdrawn;

    /** The supervisor with whom it went, or empty. */
    String wentWith = "";

    Topic(String id, String... team) {
      this.id = id;
      this.team = List.of(team);
    }
  }

  /** What a publication asks for. */
  record Terms(Instant deadline, Answer silence) {}

  final List<Student> students =
      Stream.of("ana", "ben", "cho", "dev", "eli").map(Student::new).toList();
  final List<Topic> topics =
      List.of(
          new Topic("ants", "kim"),
          new Topic("bees", "kim", "lee"),
          new Topic("cats", "lee"),
          new Topic("dogs", "kim", "lee"));
  final List<String> staff = List.of("kim", "lee");
  final Set<String> goneStaff = new TreeSet<>();
  final Set<String> limited = new TreeSet<>(Set.of("cats", "dogs"));
  boolean takesChoices = true;
  Instant deadline = Instant.MAX;
  int published;

  /** Those whom the published run had. */
  Set<String> inPublishedRun = Set.of();

  Terms terms;
  private int values = 100;

  /** One that nobody has used. */
  String newValue() {
    return Integer.toString(values++);
  }

  Topic topic(String id) {
    return topics.stream().filter(topic -> topic.id.equals(id)).findFirst().orElseThrow();
  }

  boolean isOnOffer(String project) {
    return !project.isEmpty() && !topic(project).isWithdrawn;
  }

  List<String> onOffer(Collection<String> projects) {
    return projects.stream().filter(this::isOnOffer).toList();
  }

  /** Whether the place that they were told of is still theirs. */
  boolean stands(Student student) {
    return student.isIn && isOnOffer(student.told) && student.answer != Answer.ANSWER_DECLINE;
  }

  boolean owesAnswer(Student student) {
    return stands(student) && student.answer == null && !student.hasComeBack;
  }

  boolean haveAnswersClosed(Instant now) {
    return terms != null && !now.isBefore(terms.deadline);
  }

  /** What a results mail would have to tell them now. */
  String news(Student student) {
    return student.isIn && isOnOffer(student.told)
        ? student.told + (owesAnswer(student) ? " " + terms : "")
        : "";
  }

  void answer(Student student, Answer answer) {
    if (answer == Answer.ANSWER_LEAVE) {
      student.isIn = false;
      student.hasLeft = true;
      return;
    }
    student.answer = answer;
    student.hasComeBack = false;
    student.declined.remove(student.told);
    if (answer == Answer.ANSWER_DECLINE) {
      student.declinedSincePin.add(student.told);
    }
  }
}
