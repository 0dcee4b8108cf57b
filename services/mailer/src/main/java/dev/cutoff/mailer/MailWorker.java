package dev.cutoff.mailer;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.cutoff.events.v1.MailJob;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.view.View;
import dev.cutoff.platform.work.JobLoop;
import dev.cutoff.round.Refusal;
import io.grpc.StatusRuntimeException;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one job at a time, and keeps its turn alive while another thread sends. A job is accepted
 * at once: the log knows what is still to do, and the dispatcher queues that again.
 */
final class MailWorker extends JobLoop {
  private static final Logger LOG = LoggerFactory.getLogger(MailWorker.class);

  private final Kafka kafka;
  private final EventLog log;
  private final View view;
  private final Courier courier;
  private final Clock clock;
  private final ExecutorService sender =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("mail-sender").build());

  private volatile @Nullable Turn held;

  MailWorker(Kafka kafka, EventLog log, View view, Courier courier, Clock clock) {
    super("mail-worker");
    this.kafka = kafka;
    this.log = log;
    this.view = view;
    this.courier = courier;
    this.clock = clock;
  }

  @Override
  protected boolean canWork() {
    return view.isReady();
  }

  @Override
  protected void take(ShareConsumer<String, byte[]> jobs) throws InterruptedException {
    for (ConsumerRecord<String, byte[]> record : jobs.poll(Duration.ofMillis(200))) {
      jobs.acknowledge(record, AcknowledgeType.ACCEPT);
      jobs.commitAsync();
      Optional<Turn> turn =
          jobIn(record, MailJob.parser(), (job, key) -> key.stream().hex().equals(job.getStream()))
              .flatMap(job -> Turn.begin(job, log, view, clock));
      if (turn.isPresent()) {
        hold(turn.get());
      }
    }
  }

  @Override
  protected ShareConsumer<String, byte[]> join() {
    return kafka.jobConsumer(Topics.MAIL_JOBS);
  }

  private void hold(Turn turn) throws InterruptedException {
    held = turn;
    if (isClosing()) {
      turn.leave();
    }
    Future<?> sending = sender.submit(() -> courier.use(turn));
    while (true) {
      try {
        sending.get(Turn.PROLONG_EVERY.toMillis(), TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException stillSending) {
        prolong(turn);
      } catch (ExecutionException failure) {
        giveUp(turn, failure);
        return;
      }
    }
  }

  private static void prolong(Turn turn) {
    try {
      turn.prolong();
    } catch (KafkaException | StatusRuntimeException away) {
      LOG.warn(
          "The turn at {} may lapse: {}", turn.mailing().getMailing().getName(), away.toString());
    }
  }

  /** One mailing's fault must not end the mail of all rounds. */
  private void giveUp(Turn turn, ExecutionException failure) {
    if (failure.getCause() instanceof KafkaException away) {
      throw away;
    }
    if (failure.getCause() instanceof StatusRuntimeException away) {
      throw away;
    }
    if (failure.getCause() instanceof Refusal erased) {
      throw erased;
    }
    LOG.error("{} cannot be sent", turn.mailing().getMailing().getName(), failure.getCause());
    turn.end(
        clock.instant().plus(Backoff.afterSetback(turn.mailing().getSetbacks())),
        "The mailer failed. Ask the operator to look at its log.");
  }

  @Override
  protected void wake() {
    Turn turn = held;
    if (turn != null) {
      turn.leave();
    }
  }

  @Override
  protected void release() {
    if (isClosing() || failure() != null) {
      sender.shutdown();
    }
    super.release();
  }
}
