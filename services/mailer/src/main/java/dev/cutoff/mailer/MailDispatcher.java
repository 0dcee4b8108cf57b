package dev.cutoff.mailer;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.cutoff.cache.v1.MailingRecord;
import dev.cutoff.events.v1.MailJob;
import dev.cutoff.platform.Loop;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.MailState;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Queues a job for each mailing that is due a turn. Every replica does, since doubles are harmless.
 */
final class MailDispatcher extends Loop {
  private static final Duration LOOK_EVERY = Duration.ofMillis(200);
  private static final Duration QUEUE_AGAIN_AFTER = Duration.ofSeconds(10);
  private static final Duration TIDY_EVERY = Duration.ofSeconds(2);

  private final Kafka kafka;
  private final View view;
  private final Runnable tidy;
  private final Clock clock;
  private final AtomicLong waiting = new AtomicLong();
  private final Cache<String, MailJob> queued =
      CacheBuilder.newBuilder().expireAfterWrite(QUEUE_AGAIN_AFTER).build();
  private Instant nextTidying = Instant.MIN;

  MailDispatcher(Kafka kafka, View view, Runnable tidy, Clock clock, MeterRegistry metrics) {
    super("mail-dispatcher");
    this.kafka = kafka;
    this.view = view;
    this.tidy = tidy;
    this.clock = clock;
    metrics.gauge("cutoff.mail.waiting", waiting);
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  protected void step() throws InterruptedException {
    pause(LOOK_EVERY);
    // A view that is still replaying would show mailings that have long since ended.
    if (isClosing() || !view.isReady()) {
      return;
    }
    Instant now = clock.instant();
    List<Map.Entry<StreamKey, MailingRecord>> open = new ArrayList<>();
    MailState.forEachOpen(view.state(), (stream, mailing) -> open.add(Map.entry(stream, mailing)));
    waiting.set(open.stream().mapToLong(each -> each.getValue().getMailing().getWaiting()).sum());
    open.stream()
        .filter(each -> Turn.isDue(each.getValue(), now))
        .forEach(each -> queue(each.getKey(), each.getValue()));
    if (now.isAfter(nextTidying)) {
      tidy.run();
      nextTidying = now.plus(TIDY_EVERY);
    }
  }

  private void queue(StreamKey stream, MailingRecord mailing) {
    MailJob job =
        MailJob.newBuilder()
            .setStream(stream.hex())
            .setMailing(mailing.getNumber())
            .setTurn(mailing.getTurn() + 1)
            .build();
    if (!job.equals(queued.getIfPresent(mailing.getId()))) {
      Kafka.await(kafka.send(Topics.MAIL_JOBS, 0, RecordKey.next(stream), job));
      queued.put(mailing.getId(), job);
    }
  }

  @Override
  protected void release() {}
}
