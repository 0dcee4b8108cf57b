package dev.cutoff.platform.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SharedQuestionTest {
  private final AtomicInteger asked = new AtomicInteger();

  @Test
  @Timeout(60)
  void thoseWhoComeDuringAQuestionShareTheNextAndNeverTakeItsAnswer() throws Exception {
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch answered = new CountDownLatch(1);
    SharedQuestion<Integer> question =
        new SharedQuestion<>(
            () -> {
              int number = asked.incrementAndGet();
              begun.countDown();
              Uninterruptibles.awaitUninterruptibly(answered);
              return number;
            });
    FutureTask<Integer> first = new FutureTask<>(question::ask);
    new Thread(first).start();
    begun.await();
    List<FutureTask<Integer>> later =
        Stream.generate(() -> new FutureTask<>(question::ask)).limit(20).toList();
    later.forEach(SharedQuestionTest::startAndLetWait);
    answered.countDown();

    assertThat(first.get()).isEqualTo(1);
    for (FutureTask<Integer> each : later) {
      assertThat(each.get()).isEqualTo(2);
    }
    assertThat(question.ask()).isEqualTo(3);
  }

  @Test
  @Timeout(60)
  void whoeverIsInterruptedWhileAskingFailsNobodyElse() throws Exception {
    CountDownLatch answered = new CountDownLatch(1);
    SharedQuestion<Integer> question =
        new SharedQuestion<>(
            () -> {
              Uninterruptibles.awaitUninterruptibly(answered);
              if (asked.incrementAndGet() == 2) {
                throw new InterruptException("by its caller");
              }
              return asked.get();
            });
    List<FutureTask<Integer>> askers =
        Stream.generate(() -> new FutureTask<>(question::ask)).limit(3).toList();
    askers.forEach(SharedQuestionTest::startAndLetWait);
    answered.countDown();

    assertThatThrownBy(askers.get(1)::get).hasCauseInstanceOf(InterruptException.class);
    assertThat(askers.get(2).get()).isEqualTo(3);
  }

  @Test
  void aFailureIsNotKept() {
    SharedQuestion<Integer> question =
        new SharedQuestion<>(
            () -> {
              if (asked.incrementAndGet() == 1) {
                throw new KafkaException("away");
              }
              return asked.get();
            });
    assertThatThrownBy(question::ask).isInstanceOf(KafkaException.class);
    assertThat(question.ask()).isEqualTo(2);
  }

  private static void startAndLetWait(Runnable asker) {
    Thread asking = new Thread(asker);
    asking.start();
    while (asking.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }
  }
}
