package dev.cutoff.round.command;

import dev.cutoff.events.v1.Event;
import dev.cutoff.v1.ImportMarketResponse;
import java.util.Optional;

/**
 * What a command comes to.
 *
 * @param event absent if there is nothing to change
 * @param report for an import, what there is to say of it
 */
public record Decision(Optional<Event> event, ImportMarketResponse report) {
  static final Decision NOTHING =
      new Decision(Optional.empty(), ImportMarketResponse.getDefaultInstance());

  static Decision of(Event.Builder event) {
    return new Decision(Optional.of(event.build()), ImportMarketResponse.getDefaultInstance());
  }
}
