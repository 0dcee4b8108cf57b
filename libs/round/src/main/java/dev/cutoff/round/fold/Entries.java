package dev.cutoff.round.fold;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import com.google.rpc.Code;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.SharedRanking;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RunMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Treats all kinds of entry alike. */
public final class Entries {
  /** All kinds. */
  public static final List<EntryKind> KINDS =
      List.of(
          EntryKind.ENTRY_KIND_APPLICANT,
          EntryKind.ENTRY_KIND_PROJECT,
          EntryKind.ENTRY_KIND_RANKING,
          EntryKind.ENTRY_KIND_SUPERVISOR,
          EntryKind.ENTRY_KIND_LIMIT,
          EntryKind.ENTRY_KIND_PLACEMENT,
          EntryKind.ENTRY_KIND_ROOM,
          EntryKind.ENTRY_KIND_FUND);

  /** In the order of {@link #KINDS}. */
  private static final List<Table> TABLES = List.of(Table.values());

  private Entries() {}

  /** One entry naming another, in the given field. */
  public record Reference(EntryKind kind, String id, String field) {}

  public static EntryKind kind(Entry entry) {
    return requireNonNull(EntryKind.forNumber(entry.getKindCase().getNumber()));
  }

  public static String id(Entry entry) {
    return switch (entry.getKindCase()) {
      case APPLICANT -> entry.getApplicant().getId();
      case PROJECT -> entry.getProject().getId();
      case RANKING -> entry.getRanking().getProject();
      case SUPERVISOR -> entry.getSupervisor().getId();
      case LIMIT -> entry.getLimit().getId();
      case ROOM -> entry.getRoom().getId();
      case FUND -> entry.getFund().getId();
      case PLACEMENT -> entry.getPlacement().getApplicant();
      case KIND_NOT_SET -> "";
    };
  }

  /** The entry in words, such as {@code project "Coral"}. */
  public static String describe(EntryKind kind, String id) {
    return RunMessages.word(kind) + " " + Words.quote(id);
  }

  /** Whether the entry goes by another's id, and so has no position or spelling of its own. */
  static boolean borrowsItsId(Entry entry) {
    return entry.hasRanking() || entry.hasPlacement();
  }

  public static int position(Entry entry) {
    return switch (entry.getKindCase()) {
      case APPLICANT -> entry.getApplicant().getPosition();
      case PROJECT -> entry.getProject().getPosition();
      case SUPERVISOR -> entry.getSupervisor().getPosition();
      case LIMIT -> entry.getLimit().getPosition();
      case ROOM -> entry.getRoom().getPosition();
      case FUND -> entry.getFund().getPosition();
      case RANKING, PLACEMENT, KIND_NOT_SET -> 0;
    };
  }

  public static Entry withPosition(Entry entry, int position) {
    Entry.Builder placed = Entry.newBuilder();
    return switch (entry.getKindCase()) {
      case APPLICANT ->
          placed.setApplicant(entry.getApplicant().toBuilder().setPosition(position)).build();
      case PROJECT ->
          placed.setProject(entry.getProject().toBuilder().setPosition(position)).build();
      case SUPERVISOR ->
          placed.setSupervisor(entry.getSupervisor().toBuilder().setPosition(position)).build();
      case LIMIT -> placed.setLimit(entry.getLimit().toBuilder().setPosition(position)).build();
      case ROOM -> placed.setRoom(entry.getRoom().toBuilder().setPosition(position)).build();
      case FUND -> placed.setFund(entry.getFund().toBuilder().setPosition(position)).build();
      case RANKING, PLACEMENT, KIND_NOT_SET -> entry;
    };
  }

  public static Stream<Reference> references(Entry entry) {
    return switch (entry.getKindCase()) {
      case APPLICANT -> references(entry.getApplicant());
      case PROJECT ->
          entry.getProject().getSupervisorsList().stream()
              .map(
                  share ->
                      new Reference(
                          EntryKind.ENTRY_KIND_SUPERVISOR, share.getSupervisor(), "supervisors"));
      case RANKING -> references(entry.getRanking());
      case LIMIT ->
          entry.getLimit().getProjectsList().stream()
              .map(
                  term ->
                      new Reference(EntryKind.ENTRY_KIND_PROJECT, term.getProject(), "projects"));
      case SUPERVISOR -> references(entry.getSupervisor().getRanking());
      case PLACEMENT ->
          Stream.concat(
              Stream.of(
                  new Reference(EntryKind.ENTRY_KIND_APPLICANT, id(entry), "applicant"),
                  new Reference(
                      EntryKind.ENTRY_KIND_PROJECT, entry.getPlacement().getProject(), "project")),
              entry.getPlacement().getDeclinedList().stream()
                  .map(
                      project -> new Reference(EntryKind.ENTRY_KIND_PROJECT, project, "declined")));
      case FUND ->
          Stream.of(entry.getFund().getOwner())
              .filter(owner -> !owner.isEmpty())
              .map(owner -> new Reference(EntryKind.ENTRY_KIND_SUPERVISOR, owner, "owner"));
      case ROOM, KIND_NOT_SET -> Stream.empty();
    };
  }

  /** Whether the entry names this other one. */
  public static boolean names(Entry entry, EntryKind kind, String id) {
    return references(entry).anyMatch(named -> named.kind() == kind && named.id().equals(id));
  }

  /** What people call it: its name or title, or else its id. */
  public static String label(Entry entry) {
    String name =
        entry.getApplicant().getDisplayName()
            + entry.getProject().getTitle()
            + entry.getSupervisor().getDisplayName();
    return name.isBlank() ? id(entry) : name;
  }

  /** Of an applicant or a supervisor. A form's export may have made their address their id. */
  public static String email(Entry entry) {
    String given = (entry.getApplicant().getEmail() + entry.getSupervisor().getEmail()).strip();
    return given.isEmpty()
            && (entry.hasApplicant() || entry.hasSupervisor())
            && id(entry).contains("@")
        ? id(entry)
        : given;
  }

  /** The entry that holds this applicant, project or the like. */
  public static Entry holding(Message resource) {
    return Entry.newBuilder()
        .setField(
            Entry.getDescriptor().getFields().stream()
                .filter(slot -> slot.getMessageType().equals(resource.getDescriptorForType()))
                .findFirst()
                .orElseThrow(),
            resource)
        .build();
  }

  /** The stored form of a resource, which has this id, and no name and no etag. */
  public static Entry withId(Message.Builder resource, String id) {
    Descriptors.Descriptor type = resource.getDescriptorForType();
    String idField =
        MarketDecoder.idField(table(kind(holding(resource.getDefaultInstanceForType()))));
    return holding(
        resource
            .clearField(type.findFieldByName("name"))
            .clearField(type.findFieldByName("etag"))
            .setField(type.findFieldByName(idField), id)
            .build());
  }

  /** The applicant, project or the like that an entry of this kind holds. */
  public static Message resource(Entry entry, EntryKind kind) {
    return (Message) entry.getField(Entry.getDescriptor().findFieldByNumber(kind.getNumber()));
  }

  public static EntryKind kind(Table table) {
    return KINDS.get(TABLES.indexOf(table));
  }

  public static Table table(EntryKind kind) {
    return TABLES.get(KINDS.indexOf(kind));
  }

  /** What an entry cannot do without. A list may name what has been deleted. */
  public static Stream<Reference> essentials(Entry entry) {
    return entry.hasProject() || entry.hasPlacement() || entry.hasRanking()
        ? references(entry).limit(entry.hasRanking() ? 1 : Long.MAX_VALUE)
        : Stream.empty();
  }

  private static Stream<Reference> references(Applicant applicant) {
    Stream<Reference> chosen =
        applicant.getChoicesList().stream()
            .map(
                choice ->
                    new Reference(EntryKind.ENTRY_KIND_PROJECT, choice.getProject(), "choices"));
    return applicant.getApartFromCount() == 0
        ? chosen
        : Stream.concat(
            chosen,
            applicant.getApartFromList().stream()
                .map(other -> new Reference(EntryKind.ENTRY_KIND_APPLICANT, other, "apart_from")));
  }

  private static Stream<Reference> references(Ranking ranking) {
    return Streams.concat(
        Stream.of(new Reference(EntryKind.ENTRY_KIND_PROJECT, ranking.getProject(), "project")),
        ranking.getApplicantsList().stream()
            .map(
                ranked ->
                    new Reference(
                        EntryKind.ENTRY_KIND_APPLICANT, ranked.getApplicant(), "applicants")),
        ranking.getRefusedList().stream()
            .map(refused -> new Reference(EntryKind.ENTRY_KIND_APPLICANT, refused, "refused")));
  }

  private static Stream<Reference> references(SharedRanking ranking) {
    return Stream.concat(
            ranking.getApplicantsList().stream().map(RankedApplicant::getApplicant),
            ranking.getRefusedList().stream())
        .map(applicant -> new Reference(EntryKind.ENTRY_KIND_APPLICANT, applicant, "ranking"));
  }

  /** A market's lists have the field numbers of their kinds. */
  public static List<Entry> of(MarketPart market) {
    List<Entry> entries = new ArrayList<>();
    market
        .getAllFields()
        .forEach(
            (list, resources) -> {
              Descriptors.FieldDescriptor slot =
                  Entry.getDescriptor().findFieldByNumber(list.getNumber());
              ((List<?>) resources)
                  .forEach(
                      resource -> entries.add(Entry.newBuilder().setField(slot, resource).build()));
            });
    return entries;
  }

  public static MarketPart toMarket(List<Entry> entries) {
    MarketPart.Builder market = MarketPart.newBuilder();
    for (Entry entry : entries) {
      market.addRepeatedField(
          MarketPart.getDescriptor().findFieldByNumber(kind(entry).getNumber()),
          resource(entry, kind(entry)));
    }
    return market.build();
  }

  public static Refusal missing(EntryKind kind, String id) {
    return new Refusal(Code.NOT_FOUND, "There is no " + describe(kind, id) + ".");
  }

  public static Refusal missingDeleted(EntryKind kind, String id) {
    return new Refusal(Code.NOT_FOUND, "There is no deleted " + describe(kind, id) + ".");
  }
}
