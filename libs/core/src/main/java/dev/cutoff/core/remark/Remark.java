package dev.cutoff.core.remark;

import dev.cutoff.core.spec.Words;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A message in which some words are remedies. As a text, it has their own plain words.
 *
 * @param parts each a {@link String} or a {@link Remedy}
 */
public record Remark(List<Object> parts) implements CharSequence {
  public Remark {
    parts = List.copyOf(parts);
  }

  /** Joins texts, numbers, remedies and other remarks. */
  public static Remark of(Object... pieces) {
    return new Remark(
        Stream.of(pieces)
            .flatMap(
                piece ->
                    piece instanceof Remark remark
                        ? remark.parts.stream()
                        : Stream.of(piece instanceof Remedy ? piece : piece.toString()))
            .toList());
  }

  public List<Remedy> remedies() {
    return parts.stream().filter(Remedy.class::isInstance).map(Remedy.class::cast).toList();
  }

  /** A remedy that starts a sentence gets a capital. */
  public String worded(Function<Remedy, String> wording) {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      boolean starts = text.isEmpty() || text.indexOf(". ", text.length() - 2) >= 0;
      text.append(
          part instanceof Remedy remedy
              ? starts ? Words.capitalised(wording.apply(remedy)) : wording.apply(remedy)
              : part);
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return worded(Remedy::toString);
  }

  @Override
  public int length() {
    return toString().length();
  }

  @Override
  public char charAt(int index) {
    return toString().charAt(index);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return toString().subSequence(start, end);
  }
}
