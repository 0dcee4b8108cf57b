package dev.cutoff.files;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.files.read.Reading;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small market, in the many forms in which coordinators bring it. A slash ends a line. */
class KindsTest {
  private static final String CHOICES = "s1,B,A/s2,C,B/s3,A,C";
  private static final String APPLICANTS = "applicant,choice_1,choice_2/" + CHOICES;
  private static final String SCORED = "s1,B,A,2/s2,C,B,3/s3,A,C,1";
  private static final String MERIT = "applicant,choice_1,choice_2,score/" + SCORED;
  private static final String PROJECTS = "project,capacity/A,1/B,2/C,1";
  private static final String STAFFED = "project,capacity,supervisors/A,1,Ng/B,2,Ng/C,1,Orr";
  private static final String NUMBERED = "project,capacity/7,1/8,2/9,1";
  private static final String BY_NUMBER = "applicant,choice_1,choice_2/s1,8,7/s2,9,8/s3,7,9";
  private static final String RANKS = "s1,2,1,/s2,,2,1/s3,1,,2";
  private static final String SCORES = "s1,1,2,/s2,,1,2/s3,2,,1";
  private static final String NAMED =
      "applicant,choice_1,choice_2/Al Fig,B,A/Bo Fig,C,B/Cy Elm,A,C";

  /** Takes names and texts in turn. The applicants and the projects are plain unless replaced. */
  static Saved market(String... tables) {
    Saved saved = new Saved().without("supervisors").without("rankings").without("limits");
    saved
        .with("applicants", APPLICANTS.replace('/', '\n'))
        .with("projects", PROJECTS.replace('/', '\n'));
    for (int index = 0; index < tables.length; index += 2) {
      if (tables[index + 1].isEmpty()) {
        saved.without(tables[index]);
      } else {
        saved.with(tables[index], tables[index + 1].replace('/', '\n'));
      }
    }
    return saved;
  }

  private static String grid(String form) {
    return Stream.of("A", "B", "C")
            .map(project -> "\"" + form.formatted(project) + "\"")
            .collect(joining(","))
        + "/";
  }

  private static void assertSame(Saved brought, Saved plain) {
    assertThat(brought.plain()).isEqualTo(plain.plain());
    assertThat(brought.read().warnings()).isEmpty();
  }

  static Stream<String> applicants() {
    return Stream.of(
        "Matrikel;Zweitwunsch;Erstwunsch/s1;A;B/s2;B;C/s3;C;A",
        "Matricule,1er vœu,2ème vœu/" + CHOICES,
        "Alumno,Primera opción,Segunda opción/" + CHOICES,
        "Studentnummer,1e keuze,Tweede keuze/" + CHOICES,
        "Enrolment code,choice_1,choice_2/" + CHOICES,
        "student,Favourite project,2nd choice/" + CHOICES,
        "student,Choice,Choice 2/" + CHOICES,
        "student,1st preference,Backup/" + CHOICES,
        "student,pref_0,pref_1/" + CHOICES,
        ",student,0,1/0,s1,B,A/1,s2,C,B/2,s3,A,C",
        "student,Your top 2 choices [2nd],Your top 2 choices [1st]/s1,A,B/s2,B,C/s3,C,A",
        "student,Name 2 preferences [1],Name 2 preferences [2]/" + CHOICES,
        "student,First choice of day,First choice of topic,Second choice of"
            + " topic/s1,Mon,B,A/s2,Tue,C,B/s3,Mon,A,C",
        "student,First choice,Second choice,Lab: 1st choice,Lab: 2nd"
            + " choice/s1,B,A,x,y/s2,C,B,y,x/s3,A,C,x,y",
        "student,Sort them with your 1st choice on top/s1,B;A;/s2,C;B;/s3,A;C;",
        "student,Zet je eerste keuze bovenaan/s1,B;A/s2,C;B/s3,A;C",
        "student,choice_1,choice_2/s1,B: Moths,Ferns (A)/s2,C - Kelp (Dr Orr),[B] Moths/s3,A,C",
        "# spring/student,choice_1,choice_2/s1,B,A/#late,,/s2,C,B/s3,A,C/# end",
        "s1 B A/s2  C B/# more/s3 A C",
        "s1: B A/s2: C B/s3: A C",
        CHOICES,
        "Autumn intake,A,B,C/" + RANKS,
        "Projects,A,B,C/" + RANKS,
        "student," + grid("Order (2 = best, 1 = worst) [%s]") + SCORES,
        "student," + grid("From 1 (least keen) to 2 (most keen) [%s]") + SCORES,
        "student," + grid("Reihenfolge: höher ist besser [%s]") + SCORES,
        "student," + grid("Rank your top 2 [%s]") + RANKS,
        "ID,Completion time,Email,Name,Type your roll number,Choice 1,Choice"
            + " 2/1,2026-01-05,anonymous,,s1,B,A/2,2026-01-06,anonymous,,s2,C,B/3,2026-01-07,anonymous,,s3,A,C",
        "ID,Heure de fin,Adresse de messagerie,Nom,Qui êtes-vous,Choix 1,Choix"
            + " 2/1,2026-01-05,anonyme,,s1,B,A/2,2026-01-06,anonyme,,s2,C,B/3,2026-01-07,anonyme,,s3,A,C",
        "ResponseId,Q1,Q2,Q3/Response ID,Your login,Best project,Your second"
            + " choice/R_1,s1,B,A/R_2,s2,C,B/R_3,s3,A,C",
        "Q1,Q2_1,Q2_2,Q2_3/Student number,"
            + grid("Rank - best on top - %s")
            + "x,\"{\"\"ImportId\"\":1}\",x,x/"
            + RANKS,
        "Student,Question 1,Answer 1,Auto Score 1,Question 2,Answer 2/s1,<p>Second"
            + " choice?<p>,A,0,First choice?,B/s2,<p>Second choice?<p>,B,0,First"
            + " choice?,C/s3,<p>Second choice?<p>,C,0,First choice?,A",
        "Student,Frage 1,Antwort 1,Frage 2,Antwort"
            + " 2/s1,Erstwunsch,B,Zweitwunsch,A/s2,Erstwunsch,C,Zweitwunsch,B/s3,Erstwunsch,A,Zweitwunsch,C",
        "Student,A,A - Allocation,B,B - Allocation,C,C -"
            + " Allocation/s1,3,No,5,No,0,No/s2,,No,3,No,5,No/s3,5,No,0,No,3,No",
        "Student,A,A- Text,A- Verteilung,B,C/s1,1,x,Nein,2,/s2,,x,Nein,1,2/s3,2,x,Nein,,1");
  }

  @ParameterizedTest
  @MethodSource("applicants")
  void choicesAreFound(String text) {
    assertSame(market("applicants", text), market());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s1 8 7/s2 9 8/s3 7 9",
        "student,0,1/s1,8,7/s2,9,8/s3,7,9",
        "Term 2,7,8,9/" + RANKS,
        "student,Top pick,Choice 2/s1,8,7/s2,9,8/s3,7,9",
        "student,choices/s1,8 - Moths;7 - Ferns/s2,9 (Kelp);8/s3,7;9"
      })
  void idsMayBeNumbers(String text) {
    assertSame(
        market("applicants", text, "projects", NUMBERED),
        market("applicants", BY_NUMBER, "projects", NUMBERED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Weighted average/" + SCORED,
        "Moyenne/" + SCORED,
        "Position in year/s1,B,A,2/s2,C,B,1/s3,A,C,3",
        "Merit order/s1,B,A,2/s2,C,B,1/s3,A,C,3"
      })
  void meritIsFound(String text) {
    assertSame(
        market("applicants", "student,choice_1,choice_2," + text), market("applicants", MERIT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Forename,Surname", "Vorname,Name"})
  void twoNamesMakeAnId(String headings) {
    Saved split =
        market("applicants", headings + ",choice_1,choice_2/Al,Fig,B,A/Bo,Fig,C,B/Cy,Elm,A,C");
    assertThat(split.read().spec().applicants())
        .extracting(ApplicantSpec::id)
        .isEqualTo(
            market("applicants", NAMED).read().spec().applicants().stream()
                .map(ApplicantSpec::id)
                .toList());
  }

  @Test
  void aSharedNameGivesWayToAnId() {
    assertThat(
            market("applicants", "Name,Reg. no,choice_1/Al,71,A/Al,93,B")
                .read()
                .spec()
                .applicants())
        .extracting(ApplicantSpec::id)
        .containsExactly("71", "93");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Project,Group size limit/A,1/B,2/C,1",
        "Plazas;Proyecto/1;A/2;B/1;C",
        "Ref,MaxIntake/A,1/B,2/C,1",
        "A 1/B 2/C 1",
        PROJECTS + "/Total,4"
      })
  void projectsAreFound(String text) {
    assertSame(market("projects", text), market());
  }

  static Stream<List<String>> tables() {
    return Stream.of(
        List.of("applicants", "", "Form responses 1", APPLICANTS),
        List.of(
            "applicants", "", "projects", "", "Project choices", APPLICANTS, "Tabelle2", PROJECTS),
        List.of("projects", "", "applicants", "Student,A,B,C/Seats,1,2,1/" + RANKS),
        List.of("projects", "", "applicants", "", "round", "Wer,A,B,C/" + RANKS + "/Plätze,1,2,1"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void tablesAreFound(List<String> tables) {
    assertSame(market(tables.toArray(String[]::new)), market());
  }

  static Stream<List<String>> headCounts() {
    return Stream.of(
        List.of("projects", STAFFED, "supervisors", "Supervisor,Max load/Ng,2/Orr,unlimited"),
        List.of("projects", STAFFED, "supervisors", "Name,Places (empty: any)/Ng,2/Orr,"),
        List.of("projects", STAFFED, "quotas", "Supervisor,Quota/Ng,2/Orr,no limit"),
        List.of(
            "projects",
            STAFFED.replace("supervisors", "Lead"),
            "people",
            "Who,Student cap/Ng,2/Orr,no limit"),
        List.of("projects", STAFFED, "Dozenten", "Dozent;Kapazität/Ng;2/Orr;unbegrenzt"),
        List.of(
            "projects", "project,Tutor,Max per tutor,Places/A,Ng,2,1/B,Ng,2,2/C,Orr,no limit,1"),
        List.of(
            "projects",
            "project,capacity,Lecturer,Lecturer quota/A,1,Ng,2/B,2,Ng,/C,1,Orr,no limit"),
        List.of("supervisors", "Supervisor,Offers,Quota/Ng,A;B,2/Orr,C,no limit"),
        List.of("staff", "Lecturer,Limit,Project 1,Project 2/Ng,2,A,B/Orr,no limit,C,"));
  }

  @ParameterizedTest
  @MethodSource("headCounts")
  void headCountsAreFound(List<String> tables) {
    Saved brought = market(tables.toArray(String[]::new));
    assertSame(
        brought,
        market(
            "projects",
            STAFFED,
            "supervisors",
            "supervisor,budget,unit/Ng,2,places/Orr,0,no limit"));
    assertThat(brought.read().spec().supervisors())
        .extracting(SupervisorSpec::unit)
        .containsExactly(SupervisorSpec.Unit.PLACES, SupervisorSpec.Unit.NO_LIMIT);
  }

  @Test
  void besideMoneyAHeadCountIsALimit() {
    assertSame(
        market(
            "projects",
            STAFFED,
            "supervisors",
            "supervisor,budget,capacity/Ng,90,2/Orr,50,no limit"),
        market(
            "projects",
            STAFFED,
            "supervisors",
            "supervisor,budget/Ng,90/Orr,50",
            "limits",
            "limit,maximum,projects/Ng,2,A;B"));
  }

  @ParameterizedTest
  @CsvSource({"2, A", "4, Total"})
  void aLastProjectMayBeCalledTotal(int places, String choice) {
    assertThat(
            market(
                    "projects",
                    PROJECTS + "/Total," + places,
                    "applicants",
                    "applicant,choice_1/s1," + choice)
                .read()
                .spec()
                .projects())
        .extracting(ProjectSpec::id)
        .containsExactly("A", "B", "C", "Total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rooms|room,floor/Hall,2|<table ignore=rooms.csv>",
        "applicants|student,choice_1,Did before/s1,A,B/s2,B,C|applicants.ignore=Did before",
        "applicants|student,choice_1,XQ/s1,A,61/s2,B,70|applicants.score=XQ",
        "applicants|student,choice_1,Note/s1,A,1.3/s2,B,2.7|low is good",
        "applicants|student,A,B,C/s1,1,2,3/s2,3,1,2|<cells scores>",
        "applicants|student,choice_1/s1,A/# s2,B|read as a comment"
      })
  void doubtsAreWarningsAndStrictRefusesThem(String table, String text, String warning) {
    Saved saved = market(table, text);
    assertThat(Saved.warnings(saved.read())).singleElement().asString().contains(warning);
    assertThat(
            saved
                .using(
                    new ReadOptions(
                        null, null, null, ReadOptions.Limits.DEFAULT, Corrections.NONE, true))
                .faults())
        .contains(warning);
  }

  @Test
  void correctionsOverrideEveryGuess() {
    Corrections corrections =
        new Corrections(
            Stream.of("applicants=new", "ignore=rooms.csv")
                .map(Corrections.OfTable::parse)
                .toList(),
            Stream.of(
                    "applicants.choice_1=Second choice",
                    "applicants.choice_2=#4",
                    "applicants.score=5",
                    "applicants.ignore=score",
                    "applicants.id=x")
                .map(Corrections.OfColumn::parse)
                .toList());
    Saved saved =
        market(
                "rooms",
                "room/Hall",
                "new",
                "score,x,Second choice,First choice,y/9,s1,B,A,2/1,s2,C,B,3/5,s3,A,C,1")
            .using(
                new ReadOptions(null, null, null, ReadOptions.Limits.DEFAULT, corrections, true));
    assertSame(saved, market("applicants", MERIT));
    assertThat(saved.read().reading().tables().get(1).columns())
        .extracting(Reading.OfColumn::roleWord)
        .containsExactly("ignore", "applicant", "choice_1", "choice_2", "score");
  }
}
