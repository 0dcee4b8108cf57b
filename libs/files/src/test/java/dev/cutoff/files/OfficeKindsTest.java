package dev.cutoff.files;

import static dev.cutoff.files.KindsTest.market;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as offices keep them, each beside the plain market that it means. A slash ends a line. */
class OfficeKindsTest {
  private static final String TITLES = "project,capacity/Salt pans,1/Moth wings,2/Kelp beds,1";
  private static final String BY_TITLE =
      "applicant,choice_1,choice_2/s1,Moth wings,Salt pans/s2,Kelp beds,Moth wings/s3,Salt"
          + " pans,Kelp beds";
  static final String ONE_EACH = TITLES.replace(",2", ",1");
  private static final String FIXED = "applicant,project,kind/s2,C,fixed";
  private static final String STAFF = "supervisor,capacity/Ng,2/Orr,1";
  private static final String SCORED =
      "applicant,score,choice_1,choice_2/s1,50,B,A/s2,70,C,B/s3,60,A,C";

  private static Arguments same(String kind, Saved brought, Saved plain) {
    return Arguments.of(kind, brought, plain);
  }

  static Saved titled(String... tables) {
    return market(
        Stream.concat(Stream.of("applicants", BY_TITLE, "projects", TITLES), Stream.of(tables))
            .toArray(String[]::new));
  }

  static Saved projects(String table) {
    return market("projects", table);
  }

  static Stream<Arguments> kinds() {
    return Stream.of(ofProjects(), ofSupervisors(), ofChoices(), ofRulesAndPeople())
        .flatMap(Function.identity());
  }

  private static Stream<Arguments> ofProjects() {
    return Stream.of(
        same("blank places", projects("project,Seats (leave empty for one)/A,/B,2/C,"), market()),
        same(
            "blank places, in a caption",
            projects("Empty means 1 place/project,Places/A,/B,2/C,"),
            market()),
        same(
            "one each",
            titled("projects", "Topic (1 student per topic)/Salt pans/Moth wings/Kelp beds"),
            titled("projects", ONE_EACH)),
        same(
            "one each, in a caption",
            titled(
                "projects",
                "",
                "essays",
                "Each topic takes one student./Topic/Salt pans/Moth wings/Kelp beds"),
            titled("projects", ONE_EACH)),
        same(
            "one each, with codes",
            projects("Every project is for a single student,/Code,Tutor's remark/A,x/B,y/C,z"),
            projects("project,capacity/A,1/B,1/C,1")),
        same(
            "places first",
            titled("projects", "", "offer", "1;Salt pans/2;Moth wings/1;Kelp beds"),
            titled()),
        same(
            "places first, by spaces",
            titled("projects", "", "offer", "1 Salt pans/2 Moth wings/1 Kelp beds"),
            titled()),
        same(
            "places first, named",
            titled("projects", "1,Salt pans/2,Moth wings/1,Kelp beds"),
            titled()),
        same(
            "named for staff",
            market("projects", "", "tutor replies", "How many can you take?,Our code/1,A/2,B/1,C"),
            market()),
        same(
            "two maxima",
            projects("project,Max students,Max. credits/A,1,15/B,2,30/C,1,15"),
            market()),
        same(
            "two maxima of an unknown kind",
            projects("project,Max. noise,Maximum no. of participants/A,5,1/B,7,2/C,9,1"),
            market()),
        same(
            "a row for each group",
            projects("Session,Project,Seats/Mon,A,1/Mon,B,1/Tue,B,1/Tue,C,1"),
            market()));
  }

  private static Stream<Arguments> ofSupervisors() {
    return Stream.of(
        same(
            "two supervisors",
            market(
                "projects",
                "project,capacity,Second supervisor,Lead advisor/A,1,,Ng/B,2,Orr,Ng/C,1,,Orr",
                "supervisors",
                STAFF),
            market(
                "projects",
                "project,capacity,supervisors/A,1,Ng/B,2,Orr;Ng/C,1,Orr",
                "supervisors",
                STAFF)),
        same(
            "supervisors by name and id",
            market(
                "projects",
                "project,capacity,Supervisor name,Supervisor ID/A,1,Al Ng,Ng/B,2,Al Ng,Ng/C,1,Bo"
                    + " Orr,Orr",
                "supervisors",
                STAFF),
            market(
                "projects",
                "project,capacity,supervisors/A,1,Ng/B,2,Ng/C,1,Orr",
                "supervisors",
                STAFF)),
        same(
            "a supervisor's two maxima",
            market(
                "projects",
                "project,capacity,supervisors/A,1,Ng/B,2,Ng/C,1,Orr",
                "supervisors",
                "Tutor,Max projects,Max no. of students/Ng,5,2/Orr,5,1"),
            market(
                "projects",
                "project,capacity,supervisors/A,1,Ng/B,2,Ng/C,1,Orr",
                "supervisors",
                "supervisor,budget,unit,max_projects/Ng,2,places,5/Orr,1,places,5")),
        same(
            "supervisors as projects",
            market(
                "projects",
                "",
                "supervisors",
                "Supervisor,Max students/Dr Ng,1/Dr Orr,2",
                "applicants",
                "Student,Supervisor choice 1,Supervisor choice 2/s1,Dr Orr,Dr Ng/s2,Dr Ng,"),
            market(
                "projects",
                "project,capacity/Dr Ng,1/Dr Orr,2",
                "applicants",
                "applicant,choice_1,choice_2/s1,Dr Orr,Dr Ng/s2,Dr Ng,")));
  }

  private static Stream<Arguments> ofChoices() {
    String teams = "project,capacity/Group 1,1/Group 2,2/Group 3,1";
    String numbered = "project,title,capacity/1,Salt pans,1/2,Moth wings,2/3,Kelp beds,1";
    Saved byNumber =
        market(
            "projects", numbered, "applicants", "applicant,choice_1,choice_2/s1,2,1/s2,3,/s3,1,3");
    return Stream.of(
        same(
            "bare numbers",
            market(
                "projects",
                "",
                "groups",
                teams.replace("project,capacity", "Group,Size"),
                "applicants",
                "student,1st choice,2nd choice/s1,2,1/s2,3,2"),
            market(
                "projects",
                teams,
                "applicants",
                "applicant,choice_1,choice_2/s1,Group 2,Group 1/s2,Group 3,Group 2")),
        same(
            "zero for none",
            market(
                "projects",
                numbered,
                "applicants",
                "student,Choice 1,Choice 2/s1,2,1/s2,3,0/s3,1,3"),
            byNumber),
        same(
            "an example in the question",
            market(
                "projects",
                numbered,
                "applicants",
                "student,Your favourite project (e.g. 2 - Moth wings),Your second choice (e.g. 1 -"
                    + " Salt pans)/s1,2,1/s2,3,/s3,1,3"),
            byNumber),
        same(
            "points",
            market(
                "applicants",
                "student,Spread 10 tokens [A],Spread 10 tokens [B],Spread 10 tokens"
                    + " [C]/s1,3,7,/s2,,1,9/s3,6,,4"),
            market()),
        same(
            "a last choice that is mostly zero",
            market(
                "projects", numbered, "applicants", "student,P1,P2,P3/s1,2,1,0/s2,3,0,0/s3,1,3,2"),
            market("projects", numbered, "applicants", "applicant,choices/s1,2;1/s2,3/s3,1;3;2")),
        same(
            "bids",
            market(
                "applicants",
                "student,Bid for A (higher = better),Bid for B (higher = better),Bid for C (higher"
                    + " = better)/s1,3,7,/s2,,1,9/s3,6,,4"),
            market()),
        same(
            "words",
            market(
                "applicants",
                "student,Keen? [A],Keen? [B],Keen? [C]/s1,Somewhat keen,Very keen,Not at"
                    + " all/s2,No,Keen,Very keen/s3,Keen,No,Somewhat keen"),
            market()),
        same("no corner", market("applicants", "A B C/s1 2 1 NA/s2 NA 2 1/s3 1 NA 2"), market()),
        same(
            "no corner, with commas",
            market("applicants", "A,B,C/s1,2,1,NA/s2,NA,2,1/s3,1,NA,2"),
            market()),
        same("lists down", market("applicants", "Rank,s1,s2,s3/1,B,C,A/2,A,B,C"), market()));
  }

  private static Stream<Arguments> ofRulesAndPeople() {
    return Stream.of(
        same(
            "rankings down",
            market("by the labs", "A,B,C/s3,s2,s3/s1,s1,s2"),
            market("rankings", "project,choice_1,choice_2/A,s3,s1/B,s2,s1/C,s3,s2")),
        same(
            "a grid by staff",
            market("Tutors' ranks of students", "Student,A,B,C/s1,2,2,/s2,,1,2/s3,1,,1"),
            market("rankings", "project,choice_1,choice_2/A,s3,s1/B,s2,s1/C,s3,s2")),
        same(
            "who may go where",
            market(
                "applicants",
                SCORED,
                "Allowed",
                "Student,A,B,C/s1,yes,no,yes/s2,yes,yes,yes/s3,yes,yes,no"),
            market(
                "applicants",
                SCORED,
                "rankings",
                "project,applicant,rank/A,s2,1/A,s3,2/A,s1,3/B,s2,1/B,s3,2/B,s1,no/C,s2,1/C,s1,2/C,s3,no")),
        same(
            "agreed",
            market(
                "applicants",
                "student,Choice 1,Confirmed by the office?,Choice 2/s1,B,N,A/s2,C,Y,B/s3,A,,C"),
            market("placements", FIXED)),
        same(
            "already given",
            market(
                "applicants",
                "student,Choice 1,Choice 2,Project agreed in advance/s1,B,A,/s2,C,B,C/s3,A,C,"),
            market("placements", FIXED)),
        same(
            "answered twice",
            market(
                "applicants",
                "Date sent,Name,Choice 1/2031-01-02 9:00,Al Fig,A/2031-01-03 9:00,Bo"
                    + " Elm,B/2031-01-04 9:00,al fig,C"),
            market("applicants", "applicant,choice_1/Bo Elm,B/al fig,C")),
        same(
            "stacked",
            market(
                "applicants",
                "",
                "projects",
                "",
                "round",
                "Student,Choice 1,Choice 2/s1,B,A/s2,C,B/s3,A,C//Topics on"
                    + " offer/Project,Places/A,1/B,2/C,1"),
            market()),
        same(
            "a class list",
            market(
                "applicants",
                "Student no,University"
                    + " email,Mark/s1,a@x.example,50/s2,b@x.example,70/s3,c@x.example,60",
                "replies",
                "Timestamp,Email,Choice 1,Choice"
                    + " 2/2031-01-02,C@x.example,A,C/2031-01-03,a@x.example,B,A/2031-01-04,b@x.example,C,B"),
            market(
                "applicants",
                "applicant,email,score,choice_1,choice_2/s1,a@x.example,50,B,A/s2,b@x.example,70,C,B/s3,c@x.example,60,A,C")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("kinds")
  void areReadAsTheirPlainForm(String kind, Saved brought, Saved plain) {
    assertThat(brought.plain()).isEqualTo(plain.plain());
    assertThat(brought.read().spec().placements()).isEqualTo(plain.read().spec().placements());
  }

  /** The console merges every upload, even into an empty round. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("kinds")
  void andSoInAMerge(String kind, Saved brought, Saved plain) {
    assertThat(merged(brought)).isEqualTo(merged(plain));
  }

  static String merged(Saved files) {
    return Saved.plain(
        MarketReader.readInto(MarketSpec.EMPTY, files.inputs(), files.options()).spec());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "applicants|student,Choice 1,Choice 2/s1,0,B/s2,A,0|There is no project \"0\"",
        "applicants|Timestamp,Name,Mark,Choice 1/2031-01-02,Al Fig,50,A/2031-01-03,Al Fig,70,B|is"
            + " in row 2 too",
        "applicants|student,A,B,C/s1,Very keen,2,/s2,1,,|both numbers and words",
        "applicants|student,A,B,C/s1,Quite keen,Fairly keen,|which of",
        "applicants|student,1 = best [A],1 = best [B]/s1,70,30/s2,45,55|could be ranks or scores",
        "projects|Group,Project,Title,Seats/1,A,Salt,1/2,A,Moth,1/1,B,b,1/1,C,c,1|are one project",
        "projects|Topic (each student picks three)/A/B/C|It needs a column \"capacity\"",
        "projects|project,Max. hours/A,8/B,9/C,4|It needs a column \"capacity\"",
        "Eligibility|Student,A,B,C/s1,1,,0/s2,1,1,1|The cell is empty"
      })
  void whatOnlyLooksAlikeIsRefused(String table, String text, String fault) {
    assertThat(market(table, text).faults()).contains(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "applicants|student,Choice 1,Has your supervisor agreed?/s1,A,Yes/s2,B,No|a yes could mean"
            + " a fixed place",
        "applicants|student,Choice 1,Friend/s1,A,s2/s2,B,/s3,B,|it names applicants",
        "applicants|student,Choice 1,score,Size of your group/s1,A,5,2/s2,B,6,1|about teams",
        "projects|project,capacity,Prerequisite/A,1,Optics/B,2,/C,1,|a requirement",
        "projects|project,capacity,Not for/A,1,s1/B,2,/C,1,|it names applicants",
        "projects|project,capacity,Shares a bench with/A,1,B/B,2,A/C,1,|it names projects",
        "Eligibility|x = not eligible,A,B,C/s1,x,,/s2,,x,|It is not read",
        "last year|A,B,C/s3,s1,s2|It is not read",
        "roll|Student,Mark/stud1,50|It is not read"
      })
  void whatCouldBeARuleIsWarnedOf(String table, String text, String warning) {
    ReadMarket read = market(table, text).read();
    assertThat(read.warnings()).singleElement().asString().contains(warning);
    assertThat(read.spec().placements()).isEmpty();
    assertThat(read.spec().rankings()).isEmpty();
  }

  @Test
  void aColumnOfSupervisorsBesideAnApplicantIsWarnedOf() {
    assertThat(
            market(
                    "projects",
                    "project,capacity,supervisor/A,1,Dr Ng/B,2,Dr Orr/C,1,Dr Orr",
                    "applicants",
                    "student,Choice 1,Rather not/s1,A,Dr Orr/s2,B,")
                .read()
                .warnings())
        .singleElement()
        .asString()
        .contains("it names supervisors");
  }

  @Test
  void aClassListSaysWhoIsMissingOnEitherSideAndItsMarksCount() {
    ReadMarket read =
        market(
                "applicants",
                "",
                "roll",
                "ID,Name,Mark/701,Al Fig,50/702,Bo Elm,70/703,Cy Oak,60",
                "replies",
                "Name,Mark,Choice 1/Al Fig,99,A/Bo Elm,70,B/Di Ash,40,C")
            .read();

    assertThat(read.spec().applicants())
        .extracting(ApplicantSpec::id)
        .containsExactly("701", "702", "703", "Di Ash");
    assertThat(read.spec().applicants().get(0).score()).isEqualByComparingTo("50");
    assertThat(String.join("\n", read.warnings()))
        .contains("without a place: \"703\"", "added to it: \"Di Ash\"", "class list's 50 counts");
  }

  @Test
  void aGridOfWhoMayGoKeepsTheRankingsOfARound() {
    MarketSpec round =
        market("rankings", "project,choice_1,choice_2/A,s3,s1/B,s2,s1").read().spec();

    MarketSpec merged =
        MarketReader.readInto(
                round,
                List.of(
                    InputFile.of(
                        "eligibility.csv", "Student,A,B\ns1,1,1\ns2,1,0\n".getBytes(UTF_8))),
                ReadOptions.DEFAULT)
            .spec();

    assertThat(merged.rankings().get(0).applicants().ids()).containsExactly("s3", "s1");
    assertThat(merged.rankings().get(1).applicants().ids()).containsExactly("s1");
    assertThat(merged.rankings().get(1).refused()).containsExactly("s2");
  }
}
