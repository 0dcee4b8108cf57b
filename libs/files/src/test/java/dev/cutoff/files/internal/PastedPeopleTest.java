package dev.cutoff.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.Background;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.files.read.ReadMarket;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedPeopleTest {
  private static String read(String pasted) throws IOException {
    try (InputStream bytes =
        PastedPeople.asFile(Table.APPLICANTS, pasted, false).content().open()) {
      return new String(bytes.readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s1\tAna Lima\tana@uni.example | s1,Ana Lima,ana@uni.example",
        "ana@uni.example; Ana Lima; s1 | s1,Ana Lima,ana@uni.example",
        "1001 Ana Lima | 1001,Ana Lima,",
        "Ana Lima, 20270001 | 20270001,Ana Lima,",
        "Mark | Mark,Mark,",
        "Ana Lima | Ana Lima,Ana Lima,",
        "\"Lima, Ana\" <a1@uni.example> | a1@uni.example,Lima Ana,a1@uni.example",
        "Ana <a@uni.example>; Ben <b@uni.example> |"
            + " a@uni.example,Ana,a@uni.example/b@uni.example,Ben,b@uni.example",
        "a@uni.example, b@uni.example; c@uni.example |"
            + " a@uni.example,,a@uni.example/b@uni.example,,b@uni.example/c@uni.example,,c@uni.example"
      })
  void aLineGivesAnIdANameAndAnAddress(String pasted, String rows) throws IOException {
    assertThat(read(pasted + "\n\n").replace("\"", ""))
        .isEqualTo("applicant,name,email\n" + rows.replace('/', '\n') + "\n");
  }

  @Test
  void aTableWithHeadingsIsLeftToTheReader() throws IOException {
    String table = "Student ID\tName\tScore\ns1\tAna\t71\n";
    assertThat(read(table)).isEqualTo(table);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s1, Ana, 71, 72", "Ana Lima s1", "Ana, a@uni.example, b@uni.example"})
  void aLineThatCouldBeMisreadIsRefusedByName(String line) {
    assertThatThrownBy(() -> read("s0, Ben\n" + line))
        .hasMessageContainingAll(line, "one person on each");
  }

  @Test
  void anAddressWithoutItsAtSignDoesNotBecomePartOfTheName() {
    assertThatThrownBy(() -> read("Dan Dale, dan.uni.example"))
        .hasMessageContaining("without its @");
  }

  private static ReadMarket merged(Table table, String pasted, boolean hasMoney) {
    return MarketReader.readInto(
        MarketSpec.EMPTY,
        new Background(Map.of(), hasMoney),
        List.of(PastedPeople.asFile(table, pasted, hasMoney)),
        ReadOptions.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Di Ng, ng@uni.example, 10000",
        "Di Ng, ng@uni.example, 10,000",
        "Di Ng\tng@uni.example\t£10,000",
        "Di Ng <ng@uni.example>, 10000",
        "Di Ng,ng@uni.example,10000"
      })
  void aNumberBesideASupervisorIsWhatTheyCanTakeOn(String line) {
    ReadMarket read = merged(Table.SUPERVISORS, line, true);
    assertThat(read.spec().supervisors())
        .containsExactly(
            new SupervisorSpec("ng@uni.example", BigDecimal.valueOf(10_000))
                .withContact("Di Ng", "ng@uni.example"));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void withoutMoneyItIsAHeadCount() {
    assertThat(merged(Table.SUPERVISORS, "Ng, 3\nDiaz, no limit", false).spec().supervisors())
        .containsExactly(
            SupervisorSpec.ofPlaces("Ng", 3).withContact("Ng", ""),
            SupervisorSpec.withoutLimit("Diaz").withContact("Diaz", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Student, Mail, Mark\nAna, ana@uni.example, 71",
        "Nom;Courriel\nAna;ana@uni.example",
        "\nEmail\nana@uni.example"
      })
  void headingsAreNoPerson(String pasted) {
    assertThat(merged(Table.APPLICANTS, pasted, false).spec().applicants())
        .extracting(applicant -> applicant.person().email())
        .containsExactly("ana@uni.example");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Name\nAna Lima\nBen van Ode", "Full name\nAna Lima\nBen van Ode"})
  void aLoneColumnOfNamesIsNotSplitAtItsSpaces(String pasted) {
    assertThat(merged(Table.APPLICANTS, pasted, false).spec().applicants())
        .extracting(ApplicantSpec::id)
        .containsExactly("Ana Lima", "Ben van Ode");
  }

  @Test
  void aFirstLineThatCouldBeHeadingsIsAskedAbout() {
    assertThatThrownBy(() -> read("Imię;Adres\nAna;ana@uni.example"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("could be headings or a person");
  }

  @Test
  void aShortNumberIsAScoreAndEachGuessIsWarnedOf() {
    ReadMarket read = merged(Table.APPLICANTS, "Ana Lima, 71\nBen Ode, 65", false);
    assertThat(read.spec().applicants())
        .extracting(applicant -> applicant.id() + " " + applicant.score())
        .containsExactly("Ana Lima 71", "Ben Ode 65");
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("read as the score only by its look");
    assertThat(merged(Table.APPLICANTS, "s1, Ana Lima, Physics", false).warnings())
        .singleElement()
        .asString()
        .contains("read as the name");
  }
}
