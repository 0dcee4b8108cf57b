package dev.cutoff.platform.log;

import dev.cutoff.platform.Loop;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.jspecify.annotations.Nullable;

/** A loop that reads through one consumer, and starts with a new one after a failed step. */
public abstract class ConsumerLoop extends Loop {
  private final Kafka kafka;
  private final Map<String, Object> settings;
  private volatile @Nullable Consumer<String, byte[]> consumer;

  protected ConsumerLoop(String name, Kafka kafka, Map<String, Object> settings) {
    super(name);
    this.kafka = kafka;
    this.settings = settings;
  }

  /** Tells a new consumer what to read. */
  protected abstract void prepare(Consumer<String, byte[]> fresh);

  protected final Consumer<String, byte[]> consumer() {
    Consumer<String, byte[]> current = consumer;
    if (current == null) {
      current = kafka.consumer(settings);
      consumer = current;
      prepare(current);
    }
    return current;
  }

  protected final boolean hasConsumer() {
    return consumer != null;
  }

  @Override
  protected final void wake() {
    Optional.ofNullable(consumer).ifPresent(Consumer::wakeup);
  }

  @Override
  protected void release() {
    Optional.ofNullable(consumer).ifPresent(Kafka::close);
    consumer = null;
  }
}
