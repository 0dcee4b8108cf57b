package dev.cutoff.files.write;

import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import java.util.List;
import java.util.stream.Stream;

/** A workbook to fill in. Its example rows are a small market that solves as it is. */
public final class Template {
  public static final String NAME = "market.xlsx";

  private static final String README =
      """
      Replace the example rows on each sheet with your own, and keep the headings.
      applicants: one row each, with their choices from best to worst. Add choice_4 and so on as needed; name, email, score, programme and statement are optional.
      projects: capacity is the most places, and cost is for one place. Write supervisors as Ng;Diaz, or with weights for their shares as Ng:2;Diaz:1.
      Projects near the top have first call on shared money, unless you ask for a lottery.
      projects, optional: with a minimum, a project runs with at least that many or not at all. With open_to, such as Physics;Maths, it takes only those programmes. Applicants see its description (Markdown) and url.
      supervisors: leave only the headings if nothing needs funding. name and email are optional.
      rankings: a low rank is good, equal ranks tie, and no as a rank refuses that applicant. Leave only the headings to have every project rank by score, then by lottery.
      limits: the most places that some projects may fill together. Leave only the headings if there are none.
      placements, optional: a row for each person whose place is settled. The kind is fixed (placed there), held (that place or a better one) or declined.
      See what was understood with: bin/cutoff check market.xlsx\
      """;

  private Template() {}

  public static OutputFile workbook(String name) {
    return Workbooks.of(
        name,
        List.of(
            sheet("readme", "How to fill this in\n" + README),
            sheet(
                "applicants",
                """
                applicant|name|email|score|programme|choice_1|choice_2|choice_3|statement
                s1|Ada Example|ada@uni.example|82|Biology|reef|solar||I have dived on reefs.
                s2|Bo Sample|bo@uni.example|75|Physics|solar|reef||
                s3|Cy Specimen|cy@uni.example|68|Biology|reef|||\
                """),
            sheet(
                "projects",
                """
                project|title|capacity|cost|supervisors|minimum|open_to|description|url
                reef|Mapping coral reefs|2|6000|Ng;Diaz|||Chart a reef from drone pictures.|https://uni.example/reef
                solar|Printable solar cells|1|6000|Diaz||||\
                """),
            sheet(
                "supervisors",
                "supervisor|budget|name|email\nNg|7500|Dr Ng|ng@uni.example\nDiaz|10500||"),
            sheet(
                "rankings",
                "project|applicant|rank\nreef|s3|1\nreef|s1|2\nreef|s2|3\nsolar|s2|1\nsolar|s1|2"),
            sheet("limits", "limit|maximum|projects\nLab benches|3|reef;solar"),
            sheet("placements", "applicant|project|kind")));
  }

  /**
   * A plain column for which there is no example is added, and left empty. Rules about people are
   * not.
   */
  private static Listing sheet(String name, String table) {
    List<String[]> rows = table.lines().map(line -> line.split("\\|", -1)).toList();
    List<String> headings =
        Stream.concat(
                Stream.of(rows.get(0)),
                Columns.TABLES.stream()
                    .filter(columns -> columns.table().plural().equals(name))
                    .flatMap(columns -> columns.plain().stream())
                    .filter(column -> !column.isRule())
                    .map(Column::heading))
            .distinct()
            .toList();
    return Listing.of(
        name,
        headings,
        EntryListings.NUMBERS,
        rows.size() - 1,
        index ->
            Stream.concat(Stream.of(rows.get(index + 1)), Stream.generate(() -> ""))
                .limit(headings.size())
                .toArray(String[]::new));
  }
}
