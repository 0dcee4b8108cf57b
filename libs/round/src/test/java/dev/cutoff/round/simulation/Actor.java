package dev.cutoff.round.simulation;

import com.google.protobuf.FieldMask;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.lists.Order;
import dev.cutoff.round.view.Exports;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.MarketView;
import java.util.List;
import java.util.Random;

/** What the groups of actions share: the round, the model of it, and the story so far. */
abstract class Actor {
  final Site site;
  final Model model;
  private final List<String> story;

  Actor(Simulation simulation) {
    site = simulation.site;
    model = simulation.model;
    story = simulation.story;
  }

  void tell(String what, Object... values) {
    story.add(what.formatted(values));
  }

  static <T> T any(Random dice, List<T> items) {
    return items.get(dice.nextInt(items.size()));
  }

  static FieldMask mask(String... paths) {
    return FieldMask.newBuilder().addAllPaths(List.of(paths)).build();
  }

  static List<String> listOf(Applicant applicant) {
    return Order.ofChoices(applicant).ids();
  }

  String etag(EntryKind kind, String id) {
    return site.view().market().find(kind, id).orElseThrow().etag();
  }

  Entry stored(EntryKind kind, String id) {
    return site.view().market().find(kind, id).orElseThrow().entry();
  }

  /** The round as a program reads it: without what has been withdrawn. */
  MarketPart visible() {
    return Exports.of(site.view(), MarketView.MARKET_VIEW_UNSPECIFIED);
  }
}
