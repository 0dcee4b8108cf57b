package dev.cutoff.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an outcome's {@code summary.json} tells of the folder around it.
 *
 * @param wroteStated whether {@code stated/} belongs to the outcome; release 0.1.0 wrote none
 * @param placedLeftovers whether the lists of the witness may end with a place that was not chosen
 * @param ranked see {@link dev.cutoff.core.market.StatedMarket#ranked()}
 * @param hasLapses whether any of its places no longer stood when it was written
 */
public record SavedSummary(
    Goal goal,
    long seed,
    List<String> notices,
    boolean wroteStated,
    boolean placedLeftovers,
    Map<String, Integer> ranked,
    boolean hasLapses) {
  public static final String NAME = "summary.json";

  public SavedSummary {
    notices = List.copyOf(notices);
    ranked = Map.copyOf(ranked);
  }

  public SavedSummary(
      Goal goal, long seed, List<String> notices, boolean wroteStated, boolean placedLeftovers) {
    this(goal, seed, notices, wroteStated, placedLeftovers, Map.of(), false);
  }

  public SavedSummary(Goal goal, long seed, List<String> notices, boolean wroteStated) {
    this(goal, seed, notices, wroteStated, false);
  }

  /** Null if the folder has no such file, or one that is no outcome's. */
  public static @Nullable SavedSummary in(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      return null;
    }
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      return json.nextToken() == JsonToken.START_OBJECT ? read(json) : null;
    } catch (JsonProcessingException foreign) {
      return null;
    } catch (IOException failure) {
      throw BadInput.of(file, "read", failure);
    }
  }

  private static @Nullable SavedSummary read(JsonParser json) throws IOException {
    Goal goal = null;
    Long seed = null;
    List<String> notices = new ArrayList<>();
    boolean wroteStated = false;
    boolean placedLeftovers = false;
    boolean hasLapses = false;
    Map<String, Integer> ranked = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String field = json.currentName();
      JsonToken value = json.nextToken();
      if (field.equals("goal")) {
        goal = Words.constant(Goal.class, json.getText()).orElse(null);
      } else if (field.equals("seed")) {
        seed = json.getLongValue();
      } else if (field.equals("notices") && value == JsonToken.START_ARRAY) {
        while (json.nextToken() == JsonToken.VALUE_STRING) {
          notices.add(json.getText());
        }
      } else if (field.equals("ranked") && value == JsonToken.START_OBJECT) {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          String project = json.currentName();
          json.nextToken();
          ranked.put(project, json.getIntValue());
        }
      }
      hasLapses |= field.equals("lapsed");
      wroteStated |= field.equals("by_stated_choice");
      placedLeftovers |= field.equals("leftovers");
      json.skipChildren();
    }
    return goal == null || seed == null
        ? null
        : new SavedSummary(goal, seed, notices, wroteStated, placedLeftovers, ranked, hasLapses);
  }

  /** Whether the notices tell of a lottery among tied or unranked entries. */
  public boolean mentionsLottery() {
    return notices.stream().anyMatch(notice -> notice.contains("by the lottery with seed"));
  }
}
