package dev.cutoff.round.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.cutoff.events.v1.Event;
import dev.cutoff.v1.Goal;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.SinceProto;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class FormatsTest {
  /**
   * For each released format, the messages and enums that an event could hold, with their members.
   */
  private final List<Map<String, List<String>>> released = new ArrayList<>();

  FormatsTest() throws IOException {
    for (int format = 1; FormatsTest.class.getResource(listOf(format)) != null; format++) {
      released.add(
          Resources.readLines(FormatsTest.class.getResource(listOf(format)), UTF_8).stream()
              .map(line -> List.of(line.split(" ", -1)))
              .collect(toMap(words -> words.get(0), words -> words.subList(1, words.size()))));
    }
  }

  private static String listOf(int format) {
    return "format-" + format + ".txt";
  }

  @Test
  void whateverIsNewerThanItsMessageSaysSinceWhen() {
    assertThat(released.size()).isBetween(Formats.NEWEST - 1, Formats.NEWEST);
    check(Event.getDescriptor());
  }

  private void check(Descriptor message) {
    for (FieldDescriptor field : message.getFields()) {
      check(
          message.getFullName(),
          field.getName(),
          field.getOptions().getExtension(SinceProto.since));
      if (field.getJavaType() == FieldDescriptor.JavaType.ENUM) {
        field
            .getEnumType()
            .getValues()
            .forEach(
                value ->
                    check(
                        value.getType().getFullName(),
                        value.getName(),
                        value.getOptions().getExtension(SinceProto.valueSince)));
      } else if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
        check(field.getMessageType());
      }
    }
  }

  private void check(String holder, String member, int since) {
    int ofHolder = first(format -> format.containsKey(holder));
    int own = first(format -> format.getOrDefault(holder, List.of()).contains(member));
    assertThat(since)
        .as(
            "the option since of %s.%s: its format, or 1 if older releases can ignore it",
            holder, member)
        .isIn(own == ofHolder ? List.of(0) : List.of(1, own));
  }

  private int first(Predicate<Map<String, List<String>>> has) {
    return 1 + (int) released.stream().takeWhile(has.negate()).count();
  }

  @Test
  void anEventNeedsTheHighestFormatOfWhatItHolds() {
    Event.Builder event = Event.newBuilder();
    MarketPart.Builder market =
        event.getMarketImportedBuilder().addWarnings("ignorable").getMarketBuilder();
    market.addProjects(Project.newBuilder().setId("a").setCapacity(2));
    assertThat(Formats.neededBy(event.build())).isEqualTo(1);
    market.addProjects(Project.newBuilder().setId("b").setMinimum(2));
    assertThat(Formats.neededBy(event.build())).isEqualTo(2);
    market.addPlacements(Placement.newBuilder().addDeclined("a"));
    assertThat(Formats.neededBy(event.build())).isEqualTo(3);

    RunOptions.Builder options =
        event.getRunRequestedBuilder().getOptionsBuilder().setGoal(Goal.GOAL_STRONG);
    assertThat(Formats.neededBy(event.build())).isEqualTo(1);
    options.setGoal(Goal.GOAL_BEST);
    assertThat(Formats.neededBy(event.build())).isEqualTo(2);
  }
}
