package dev.cutoff.intake.app.mail;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Recipient;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Rates;
import dev.cutoff.intake.app.records.AccessRecords;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.fold.Universities;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.mail.Audience;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.University;
import dev.cutoff.wire.RoundName;
import io.grpc.StatusRuntimeException;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Mails new links to whoever has an address. The search runs after the request has been answered,
 * so neither the answer nor its timing tells who is in a round.
 */
@Singleton
final class LostLinks implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LostLinks.class);
  private static final int MOST_WAITING = 100;

  private final View view;
  private final EventLog log;
  private final Kafka kafka;
  private final ConsoleAddress console;
  private final Journal journal;
  private final AccessRecords records;
  private final ExecutorService searcher =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MOST_WAITING),
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("lost-links").build());

  LostLinks(
      View view,
      EventLog log,
      Kafka kafka,
      ConsoleAddress console,
      Journal journal,
      AccessRecords records) {
    this.records = records;
    this.view = view;
    this.log = log;
    this.kafka = kafka;
    this.console = console;
    this.journal = journal;
  }

  /** An empty university stands for all. */
  void request(String university, String email) {
    try {
      searcher.execute(() -> search(university, email));
    } catch (RejectedExecutionException full) {
      throw Rates.tooManyLostLinks();
    }
  }

  private void search(String university, String email) {
    try {
      State state = view.current();
      for (University each :
          university.isEmpty()
              ? Universities.list(state, "", Integer.MAX_VALUE)
              : Universities.find(state, university).stream().toList()) {
        String id = Universities.idOf(each);
        for (String round :
            each.getClosed()
                ? List.<String>of()
                : RoundState.roundIds(state, id, "", Integer.MAX_VALUE)) {
          journal.find(state, new RoundName(id, round)).ifPresent(found -> queue(found, email));
        }
      }
    } catch (KafkaException | StatusRuntimeException away) {
      LOG.warn("A request for a lost link was dropped: {}", away.toString());
    }
  }

  private void queue(RoundView round, String email) {
    Audience.lostLink(round, email)
        .ifPresent(
            request -> {
              request.getRecipientsList().forEach(recipient -> note(round.name(), recipient));
              EventLog.Receipt receipt =
                  log.to(StreamKey.of(round.name()))
                      .commit(
                          Event.newBuilder()
                              .setMailRequested(
                                  request
                                      .setConsoleUrl(
                                          console.choose("", round.state().mail().summary()))
                                      .setTopicId(kafka.eventTopicId())));
              view.including(receipt.partition(), receipt.offset());
            });
  }

  private void note(RoundName round, Recipient recipient) {
    records.note(
        Journal.CUTOFF,
        round.university(),
        AccessRecords.of(AccessAction.ACCESS_ACTION_LINKS_MAILED, round)
            .setCount(1)
            .setHolder(
                Caller.newBuilder()
                    .setRole(recipient.getRole())
                    .setUniversity(round.university())
                    .setRound(round.round())
                    .setSubject(recipient.getId())));
  }

  @PreDestroy
  @Override
  public void close() {
    MoreExecutors.shutdownAndAwaitTermination(searcher, Duration.ofSeconds(5));
  }
}
