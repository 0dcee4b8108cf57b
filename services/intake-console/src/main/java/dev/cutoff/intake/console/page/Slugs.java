package dev.cutoff.intake.console.page;

import dev.cutoff.round.Refusal;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.function.Function;

/** Ids for what people only name. */
public final class Slugs {
  private static final int LONGEST = 50;
  private static final int MOST_TRIES = 200;

  private Slugs() {}

  /** Creates something under the first free id that its name gives: kelp, kelp-2, and so on. */
  public static <T> T create(String name, String fallback, Function<String, T> create) {
    String words = Search.plain(name).replaceAll("[^a-z0-9]+", "-");
    String slug = words.substring(0, Math.min(words.length(), LONGEST)).replaceAll("^-|-$", "");
    for (int number = 1; ; number++) {
      try {
        return create.apply((slug.isEmpty() ? fallback : slug) + (number == 1 ? "" : "-" + number));
      } catch (StatusRuntimeException | Refusal refusal) {
        boolean isTaken =
            Refusals.is(Status.Code.ALREADY_EXISTS, refusal)
                || Refusals.problems(refusal).get(0).field().equals("id");
        if (!isTaken || number == MOST_TRIES) {
          throw refusal;
        }
      }
    }
  }
}
