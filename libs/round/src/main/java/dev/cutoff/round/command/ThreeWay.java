package dev.cutoff.round.command;

import com.google.common.collect.Sets;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cutoff.v1.RoundPlan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sets what a form says beside what its page showed and what is stored now. Whatever only one side
 * changed is taken from that side.
 *
 * @param mine the form's value wherever both changed one thing
 * @param theirs the stored value there
 */
record ThreeWay(Message mine, Message theirs) {
  static ThreeWay of(Message shown, Message typed, Message stored, List<FieldDescriptor> fields) {
    Message.Builder mine = stored.toBuilder();
    Message.Builder theirs = stored.toBuilder();
    for (FieldDescriptor field : fields) {
      if (same(field, typed, shown) || same(field, typed, stored)) {
        continue;
      }
      Masks.copy(field, typed, mine);
      if (same(field, stored, shown)) {
        Masks.copy(field, typed, theirs);
      } else if (Meaning.isWeighted(field)) {
        Map<String, Message> before = Meaning.members(field, shown);
        mine.setField(
            field, members(before, Meaning.members(field, typed), Meaning.members(field, stored)));
        theirs.setField(
            field, members(before, Meaning.members(field, stored), Meaning.members(field, typed)));
      } else if (typed.getField(field) instanceof RoundPlan plan) {
        ThreeWay inner =
            of(
                (Message) shown.getField(field),
                plan,
                (Message) stored.getField(field),
                RoundPlan.getDescriptor().getFields());
        mine.setField(field, inner.mine);
        theirs.setField(field, inner.theirs);
      }
    }
    return new ThreeWay(mine.build(), theirs.build());
  }

  /** A budget and its unit say one thing, and are never merged apart. */
  private static boolean same(FieldDescriptor field, Message one, Message other) {
    return Meaning.ALLOWANCE.contains(field)
        ? Meaning.ALLOWANCE.stream().allMatch(part -> Meaning.same(part, one, other))
        : Meaning.same(field, one, other);
  }

  /** One side's list, with what the other changed and it did not. */
  private static List<Message> members(
      Map<String, Message> shown, Map<String, Message> winner, Map<String, Message> other) {
    Function<@Nullable Message, Optional<Object>> weight =
        member -> Optional.ofNullable(member).map(Meaning::weight);
    return Sets.union(winner.keySet(), other.keySet()).stream()
        .flatMap(
            id ->
                Stream.ofNullable(
                    (weight.apply(winner.get(id)).equals(weight.apply(shown.get(id)))
                            ? other
                            : winner)
                        .get(id)))
        .toList();
  }

  /** Or throws a {@link Conflict}. */
  Message agreed(String etag) {
    if (!Meaning.same(mine, theirs)) {
      throw new Conflict(mine, theirs, etag);
    }
    return mine;
  }
}
