package dev.cutoff.round.fold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.rpc.Code;
import dev.cutoff.cache.v1.FieldFault;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryDeleted;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeEventTest {
  private static final MarketPart MARKET =
      MarketPart.newBuilder()
          .addAllApplicants(
              IntStream.rangeClosed(1, 20_000)
                  .mapToObj(
                      number ->
                          Applicant.newBuilder()
                              .setId("A" + number)
                              .setPosition(number)
                              .addChoices(Choice.newBuilder().setProject("kelp"))
                              .build())
                  .toList())
          .addProjects(Project.newBuilder().setId("kelp").setPosition(1))
          .build();

  private final Replica replica = Replica.withRound();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anImportThatACrashCutsShortIsUnseenAndThenWhole(boolean merge) {
    byte[] event = oversize(importOf(MARKET, merge)).build().toByteArray();
    RecordKey key = RecordKey.next(Replica.STREAM);
    int keys = replica.contents.size();
    assertThatThrownBy(
            () ->
                Fold.apply(
                    replica,
                    key,
                    0,
                    event,
                    ahead -> {
                      replica.apply(ahead);
                      throw new IllegalStateException("crash");
                    }))
        .hasMessage("crash");
    assertThat(replica.contents.size()).isBetween(keys + 1, keys + MARKET.getApplicantsCount());
    assertThat(replica.market()).isEqualTo(MarketPart.getDefaultInstance());
    assertThat(replica.fold(key, event).getCode()).isZero();
    assertThat(replica.market().equals(MARKET)).isTrue();
    assertThat(replica.round().round().orElseThrow().getFootprint())
        .isEqualTo(Footprint.of(MARKET));
  }

  @Test
  void aRefusedMergeLeavesNothingForTheNextRevision() {
    Verdict verdict =
        replica.fold(
            oversize(
                importOf(
                    MARKET.toBuilder()
                        .addApplicants(
                            Applicant.newBuilder()
                                .setId("late")
                                .addChoices(Choice.newBuilder().setProject("reef")))
                        .build(),
                    true)));
    assertThat(verdict.getFaultsList())
        .extracting(FieldFault::getField)
        .containsExactly("applicants[20000].choices");
    replica.fold(applicant("ana"));
    assertThat(replica.market().getApplicantsList())
        .extracting(Applicant::getId)
        .containsExactly("ana");
  }

  @Test
  void anImportThatEndsEarlyIsNoEvent() {
    ByteString whole = importOf(MARKET, false).build().toByteString();
    assertThat(
            replica.code(
                Event.newBuilder()
                    .setOversize(replica.attach(whole.substring(0, whole.size() - 10)))))
        .isEqualTo(Code.DATA_LOSS);
  }

  @Test
  void onlyEventsThatAskForItAreRefusedAnIdOfAnotherCase() {
    replica.fold(importOf(MARKET, false));
    assertThat(replica.fold(applicant("a1").setDistinctIds(true)).getByNewerRule()).isTrue();
    assertThat(replica.code(applicant("a1"))).isEqualTo(Code.OK);
    replica.fold(
        Event.newBuilder()
            .setEntryDeleted(
                EntryDeleted.newBuilder().setKind(EntryKind.ENTRY_KIND_APPLICANT).setId("A2")));
    assertThat(replica.code(applicant("a2").setDistinctIds(true))).isEqualTo(Code.OK);
  }

  private static Event.Builder applicant(String id) {
    return Event.newBuilder()
        .setEntrySaved(
            EntrySaved.newBuilder()
                .setEntry(Entry.newBuilder().setApplicant(Applicant.newBuilder().setId(id))));
  }

  private static Event.Builder importOf(MarketPart market, boolean merge) {
    return Event.newBuilder()
        .setMarketImported(MarketImported.newBuilder().setMarket(market).setMerge(merge));
  }

  private Event.Builder oversize(Event.Builder event) {
    return Event.newBuilder().setOversize(replica.attach(event.build().toByteString()));
  }
}
