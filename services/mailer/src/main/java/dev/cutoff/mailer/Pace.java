package dev.cutoff.mailer;

import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import dev.cutoff.core.spec.Words;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps this mailer within {@code CUTOFF_MAIL_RATE}, over any stretch of time. */
@Singleton
final class Pace {
  private static final Pattern RATE =
      Pattern.compile("([1-9]\\d{0,6}) ?/ ?(second|minute|hour|day)");

  /** The server counts a mail when it has arrived, which is a little later. */
  private static final Duration LONGEST_SLACK = Duration.ofSeconds(2);

  private final List<Window> windows = new ArrayList<>();

  /** When the next mail may go, and the limit that says so. */
  record Wait(Instant until, String limit) {}

  private record Window(int most, String unit, Deque<Instant> freeAgain) {
    Duration length() {
      Duration stated = ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT) + "S").getDuration();
      return stated.plus(Comparators.min(stated.dividedBy(10), LONGEST_SLACK));
    }
  }

  Pace(Settings settings) {
    for (String stated :
        Splitter.on(',')
            .trimResults()
            .omitEmptyStrings()
            .split(settings.find("MAIL_RATE").orElse(""))) {
      Matcher rate = RATE.matcher(stated);
      if (!rate.matches()) {
        throw new SetupException(
            "CUTOFF_MAIL_RATE has "
                + Words.quote(stated)
                + ". Write it like 30/minute,10000/day, with second, minute, hour or day.");
      }
      windows.add(new Window(Integer.parseInt(rate.group(1)), rate.group(2), new ArrayDeque<>()));
    }
  }

  /** Counts one mail, unless it must wait. */
  synchronized Optional<Wait> take(Instant now) {
    for (Window window : windows) {
      while (!window.freeAgain.isEmpty() && !window.freeAgain.getFirst().isAfter(now)) {
        window.freeAgain.removeFirst();
      }
    }
    Optional<Wait> wait =
        windows.stream()
            .filter(window -> window.freeAgain.size() >= window.most)
            .map(
                window ->
                    new Wait(
                        window.freeAgain.getFirst(),
                        Words.count(window.most, "mail") + " per " + window.unit))
            .max(Comparator.comparing(Wait::until));
    if (wait.isEmpty()) {
      windows.forEach(window -> window.freeAgain.add(now.plus(window.length())));
    }
    return wait;
  }
}
