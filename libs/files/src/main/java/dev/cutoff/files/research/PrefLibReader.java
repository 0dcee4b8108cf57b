package dev.cutoff.files.research;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.ReadMarket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads PrefLib's orders: alternatives are projects, and each voter is an applicant. */
final class PrefLibReader {
  private static final Pattern NAME = Pattern.compile("^# *ALTERNATIVE NAME ++([^:]*):(.*)");
  private static final Pattern COUNT = Pattern.compile("# *NUMBER (ALTERNATIVES|VOTERS) *:(.*)");

  private final List<Line> lines;
  private final Format format;
  private final ReadOptions.Limits limits;
  private final Findings findings = new Findings();
  private final Map<String, String> titles = new LinkedHashMap<>();
  private final List<ApplicantSpec> applicants = new ArrayList<>();
  private @Nullable Count alternatives;
  private @Nullable Count voters;

  private record Count(Line line, int value) {}

  PrefLibReader(List<Line> lines, Format format, ReadOptions.Limits limits) {
    this.lines = lines;
    this.format = format;
    this.limits = limits;
  }

  ReadMarket read(@Nullable Integer capacity) {
    String file = lines.get(0).file();
    boolean old = lines.get(0).text().matches("\\d+");
    List<Line> orders = old ? oldHeader() : header();
    findings.throwIfFaulty();
    if (alternatives != null && titles.isEmpty()) {
      IntStream.rangeClosed(1, alternatives.value)
          .forEach(number -> titles.put(Integer.toString(number), ""));
    }
    if (titles.isEmpty()) {
      throw new BadInput(
          file, "It names no alternatives. Add a line such as \"# NUMBER ALTERNATIVES: 12\".");
    }
    check(alternatives, titles.size(), "alternative");
    findings.each(orders, line -> order(line, old ? ',' : ':'));
    findings.throwIfFaulty();
    check(voters, applicants.size(), "voter");

    int places = Objects.requireNonNullElse(capacity, 1);
    findings.notices.add(
        file
            + ": Read as PrefLib's "
            + format
            + ". Voters are applicants, numbered from 1 down the file; alternatives are projects.");
    if (capacity == null) {
      findings.notices.add(
          Remark.of(
              file + ": It states no capacities, so each project has 1 place. ",
              Setting.CAPACITY.to(),
              " gives more."));
    }
    List<ProjectSpec> projects = new ArrayList<>();
    titles.forEach(
        (id, title) -> projects.add(new ProjectSpec(id, title, places, null, List.of())));
    return findings.checked(
        file, new MarketSpec(applicants, projects, List.of(), List.of(), List.of()));
  }

  /** Reads the lines that start with #, and returns the others. */
  private List<Line> header() {
    findings.each(
        lines,
        line -> {
          Matcher name = NAME.matcher(line.text());
          Matcher count = COUNT.matcher(line.text());
          if (name.matches()) {
            name(line, name.group(1), name.group(2));
          } else if (line.text().matches("(?is)# *RELATED FILES *:.*\\.dat\\b.*")) {
            findings.warnings.add(
                line.place()
                    + ": It names a related .dat file, which is not read. Any supervisors and their"
                    + " capacities are there. To keep them, convert this file to csv and add a"
                    + " table of supervisors.");
          } else if (count.matches() && count.group(1).equals("VOTERS")) {
            voters = count(line, count.group(2));
          } else if (count.matches()) {
            alternatives = count(line, count.group(2));
          }
        });
    return lines.stream().filter(line -> !line.text().startsWith("#")).toList();
  }

  /** The older layout: a count, a line for each alternative, and a line of totals. */
  private List<Line> oldHeader() {
    Count count = count(lines.get(0), lines.get(0).text());
    if (lines.size() < count.value + 2) {
      throw count.line.fault(
          "The file ends before its "
              + Words.count(count.value, "alternative")
              + " and its totals do. Correct the count, or fetch the file again.");
    }
    findings.each(
        lines.subList(1, count.value + 1),
        line -> {
          String[] parts = line.text().split(",", 2);
          name(line, parts[0], parts.length > 1 ? parts[1] : "");
        });
    Line totals = lines.get(count.value + 1);
    voters = count(totals, totals.text().split(",", 2)[0]);
    return lines.subList(count.value + 2, lines.size());
  }

  private Count count(Line line, String word) {
    int value = line.whole(word, "a count");
    checkSize(line, value);
    return new Count(line, value);
  }

  private void checkSize(Line line, int count) {
    if (count > limits.rows()) {
      throw line.fault(
          count
              + " is more than the limit of "
              + limits.rows()
              + ". Correct the count, or split the market.");
    }
  }

  private void name(Line line, String number, String title) {
    String id = line.id(number, "alternative");
    if (titles.put(id, title.strip()) != null) {
      throw line.fault("Alternative " + id + " is named twice. Renumber or remove one.");
    }
  }

  private void order(Line line, char afterCount) {
    int end = line.text().indexOf(afterCount);
    if (end < 0) {
      throw line.fault(
          "An order starts with how many voters gave it, as in \"2"
              + afterCount
              + " 3,1\". Add that count.");
    }
    int times = line.whole(line.text().substring(0, end), "the count of voters");
    checkSize(line, applicants.size() + times);
    RankedList choices =
        Notation.PREFLIB.read(line, line.text().substring(end + 1), titles.keySet(), "alternative");
    if ((format.isStrict() && Notation.hasTies(choices))
        || (format.isComplete() && choices.size() < titles.size())) {
      throw line.fault(
          "The order has a tie or a gap that the type "
              + format
              + " does not allow. Correct it, or use ",
          Setting.FORMAT.to(Format.TOI),
          ".");
    }
    for (int voter = 0; voter < times; voter++) {
      Person person = new Person(Integer.toString(applicants.size() + 1), "", "");
      applicants.add(new ApplicantSpec(person, null, choices));
    }
  }

  private void check(@Nullable Count stated, int found, String noun) {
    if (stated != null && stated.value != found) {
      findings.add(
          stated.line.fault(
              "It states "
                  + Words.count(stated.value, noun)
                  + ", but the file has "
                  + found
                  + ". Correct the count, or add what is missing."));
    }
  }
}
