package dev.cutoff.platform.view;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A question that many ask at once. Each gets an answer that was sought after they asked, so it is
 * as fresh as their own would be: those who come while one is under way share the next.
 */
final class SharedQuestion<T> {
  private final Supplier<T> question;
  private CompletableFuture<T> underWay = new CompletableFuture<>();
  private @Nullable CompletableFuture<T> next;

  SharedQuestion(Supplier<T> question) {
    this.question = question;
    underWay.cancel(false);
  }

  T ask() {
    CompletableFuture<T> answer;
    CompletableFuture<T> before = null;
    synchronized (this) {
      if (next == null) {
        next = new CompletableFuture<>();
        before = underWay;
      }
      answer = next;
    }
    if (before != null) {
      before.handle((any, failure) -> true).join();
      seek(answer);
    }
    try {
      return answer.join();
    } catch (CancellationException askerLeft) {
      return ask();
    } catch (CompletionException failed) {
      Throwables.throwIfUnchecked(requireNonNull(failed.getCause()));
      throw failed;
    }
  }

  private void seek(CompletableFuture<T> answer) {
    synchronized (this) {
      underWay = answer;
      next = null;
    }
    try {
      answer.complete(question.get());
    } catch (RuntimeException | Error failure) {
      // One thread's interruption is no answer for the others.
      answer.completeExceptionally(
          Thread.currentThread().isInterrupted() ? new CancellationException() : failure);
      throw failure;
    }
  }
}
