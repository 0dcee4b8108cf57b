package dev.cutoff.files.write;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.MissedFloor;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.outcome.Totals;
import dev.cutoff.core.spec.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** {@code summary.json}: an outcome in a few values, for scripts. */
final class SummaryJson {

  private SummaryJson() {}

  static void write(Outcome outcome, OutputStream bytes) throws IOException {
    Totals totals = Totals.of(outcome.allocation());
    try (JsonGenerator json =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build()
            .createGenerator(bytes)
            .useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeStringField("goal", Words.lower(outcome.options().goal()));
      json.writeNumberField("applicants", totals.applicants());
      json.writeNumberField("placed", totals.placed());
      writeLapses(json, outcome);
      BigDecimal shortfall = MissedFloor.shortfall(outcome.allocation()).orElse(null);
      if (shortfall != null) {
        json.writeNumberField("shortfall", shortfall);
      }
      if (outcome.options().keepsPayments()) {
        json.writeBooleanField("keep_payments", true);
      }
      if (outcome.options().spread()) {
        json.writeBooleanField("spread", true);
      }
      json.writeStringField("stability", Words.lower(outcome.stability()));
      json.writeNumberField("seed", outcome.options().freeze().seed());
      json.writeStringField("order", Words.lower(outcome.options().freeze().order()));
      if (outcome.search() instanceof SearchReport.Largest largest) {
        json.writeNumberField("bound", largest.bound());
        json.writeBooleanField("proven", largest.proven());
      } else if (outcome.search() instanceof SearchReport.Best best) {
        json.writeStringField("objective", Words.lower(outcome.options().objective()));
        json.writeNumberField("bound", best.bound());
        json.writeBooleanField("proven", best.proven());
      } else if (outcome.search() instanceof SearchReport.Strong existence) {
        json.writeStringField("search", Words.lower(existence));
      }
      if (outcome.options().goal().has(Goal.Trait.RANKS_BY_BAND)) {
        json.writeNumberField("overruled", outcome.allocation().overruled());
      }
      if (outcome.options().placeLeftovers()) {
        json.writeStringField("leftovers", "place");
      }
      writeCounts(json, "by_choice", totals.byChoice());
      writeCounts(json, "by_stated_choice", totals.byStatedChoice());
      // Strings, since JSON readers turn numbers into doubles.
      json.writeStringField("cost", totals.cost().toPlainString());
      json.writeStringField("budget", totals.budget().toPlainString());
      json.writeStringField("unit", totals.allowance().inPlaces() ? "places" : "money");
      json.writeNumberField("without_limit", totals.allowance().withoutLimit());
      writeRanked(json, outcome.stated().ranked());
      json.writeFieldName("warnings");
      json.writeArray(outcome.warnings().toArray(String[]::new), 0, outcome.warnings().size());
      json.writeFieldName("notices");
      json.writeArray(outcome.notices().toArray(String[]::new), 0, outcome.notices().size());
      json.writeFieldName("advice");
      json.writeArray(outcome.advice().toArray(String[]::new), 0, outcome.advice().size());
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeLapses(JsonGenerator json, Outcome outcome) throws IOException {
    int[] lapsed = outcome.lapsed();
    if (lapsed.length > 0) {
      json.writeObjectFieldStart("lapsed");
      for (int applicant : lapsed) {
        json.writeStringField(
            outcome.market().applicantId(applicant),
            requireNonNull(outcome.lapse(applicant)).words());
      }
      json.writeEndObject();
    }
  }

  private static void writeRanked(JsonGenerator json, Map<String, Integer> ranked)
      throws IOException {
    if (!ranked.isEmpty()) {
      json.writeObjectFieldStart("ranked");
      for (Map.Entry<String, Integer> project : ranked.entrySet()) {
        json.writeNumberField(project.getKey(), project.getValue());
      }
      json.writeEndObject();
    }
  }

  private static void writeCounts(JsonGenerator json, String name, List<Integer> counts)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(counts.stream().mapToInt(Integer::intValue).toArray(), 0, counts.size());
  }
}
