package dev.cutoff.intake.grpc;

import dev.cutoff.platform.Calls;
import dev.cutoff.wire.Errors;
import io.grpc.stub.StreamObserver;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Receives a client's stream: the first message opens the work, and the end of the stream commits
 * it.
 */
final class Upload<Q, W, A> implements StreamObserver<Q> {
  private final StreamObserver<A> response;
  private final Function<Q, W> begin;
  private final BiConsumer<W, Q> add;
  private final Function<W, A> commit;
  private final Consumer<W> release;
  private @Nullable W work;
  private boolean over;

  Upload(
      StreamObserver<A> response,
      Function<Q, W> begin,
      BiConsumer<W, Q> add,
      Function<W, A> commit,
      Consumer<W> release) {
    this.release = release;
    this.response = response;
    this.begin = begin;
    this.add = add;
    this.commit = commit;
  }

  @Override
  public void onNext(Q message) {
    try {
      if (work != null) {
        add.accept(work, message);
      } else if (!over) {
        work = begin.apply(message);
      }
    } catch (RuntimeException failure) {
      end();
      response.onError(Calls.asStatus(failure));
    }
  }

  @Override
  public void onError(Throwable cutOff) {
    end();
  }

  private void end() {
    if (work != null) {
      release.accept(work);
    }
    work = null;
    over = true;
  }

  @Override
  public void onCompleted() {
    if (!over) {
      Calls.unary(
          response,
          () -> {
            if (work == null) {
              throw Errors.invalid("parent", "The stream was empty. Send at least one message.");
            }
            Calls.checkStillWanted();
            return commit.apply(work);
          });
      end();
    }
  }
}
