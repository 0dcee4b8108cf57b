package dev.cutoff.files.internal;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One sentence of advice at the end of a fault or a warning. It stands alone, so that it can be
 * left out if it does not work.
 *
 * @param remedies to be used together. One may leave its value or its subject open.
 */
public record Offer(String lead, List<Remedy> remedies, String tail) {
  private static final String AND = " and ";

  /** To be put after a message. The remedies stand for the {@code %s} of the sentence. */
  public static Remark of(String sentence, Remedy... remedies) {
    int slot = sentence.indexOf("%s");
    List<Remedy> together = List.of(remedies);
    return new Offer(" " + sentence.substring(0, slot), together, sentence.substring(slot + 2))
        .with(List.of(together));
  }

  /** The message without its offers. */
  public static Remark statementIn(Remark message) {
    List<Object> parts = message.parts();
    return new Remark(parts.subList(0, start(parts)));
  }

  public static List<Offer> allIn(Remark message) {
    List<Object> parts = message.parts();
    List<Offer> offers = new ArrayList<>();
    for (int at = start(parts); at + 2 < parts.size(); at++) {
      String lead = parts.get(at).toString();
      List<Remedy> remedies = new ArrayList<>();
      do {
        remedies.add((Remedy) parts.get(at + 1));
        at += 2;
      } while (parts.get(at).equals(AND));
      offers.add(new Offer(lead, remedies, parts.get(at).toString()));
    }
    return offers;
  }

  /** The sentence with these ways in place of its own. */
  public Remark with(List<List<Remedy>> ways) {
    List<Object> parts = new ArrayList<>();
    for (List<Remedy> way : ways) {
      for (int index = 0; index < way.size(); index++) {
        parts.add(parts.isEmpty() ? lead : index > 0 ? AND : " or ");
        parts.add(way.get(index));
      }
    }
    parts.add(tail);
    return new Remark(parts);
  }

  private static int start(List<Object> parts) {
    return IntStream.range(1, parts.size())
        .filter(index -> parts.get(index) instanceof Remedy)
        .map(index -> index - 1)
        .findFirst()
        .orElse(parts.size());
  }
}
