package dev.cutoff.system.faults;

import com.google.protobuf.ByteString;
import dev.cutoff.round.fold.Fold;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The fold's state in a plain map, with none of the cache's code. */
final class Replay implements State {
  final NavigableMap<String, ByteString> keys = new TreeMap<>();

  void fold(ConsumerRecord<String, byte[]> record) {
    RecordKey key = RecordKey.parse(record.key());
    apply(Fold.apply(this, key, record.offset(), record.value(), this::apply));
  }

  private void apply(List<Write> writes) {
    for (Write write : writes) {
      if (write.wholePrefix()) {
        keys.subMap(write.key(), write.key() + Character.MAX_VALUE).clear();
      } else if (write.value() == null) {
        keys.remove(write.key());
      } else {
        keys.put(write.key(), write.value());
      }
    }
  }

  @Override
  public ByteString get(String key) {
    return keys.get(key);
  }

  @Override
  public void scan(String prefix, String from, Visitor visitor) {
    for (Map.Entry<String, ByteString> entry : keys.tailMap(from).entrySet()) {
      if (!entry.getKey().startsWith(prefix) || !visitor.visit(entry.getKey(), entry.getValue())) {
        return;
      }
    }
  }
}
