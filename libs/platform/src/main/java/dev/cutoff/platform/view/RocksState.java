package dev.cutoff.platform.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.cutoff.platform.SetupException;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.State;
import dev.cutoff.round.state.Write;
import dev.cutoff.wire.internal.ErrorReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompactRangeOptions;
import org.rocksdb.ConfigOptions;
import org.rocksdb.DBOptions;
import org.rocksdb.FlushOptions;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;
import org.slf4j.LoggerFactory;

/** The fold's state in RocksDB, so that memory does not grow with the number of rounds. */
final class RocksState implements State, AutoCloseable {
  private static final String IDENTITY = "cache/identity";
  private static final String UNPURGED = "cache/unpurged/";
  private static final long WRITE_BUFFER_BYTES = 32L << 20;

  static {
    RocksDB.loadLibrary();
  }

  private final Options options =
      new Options(newManifestEachTime(), new ColumnFamilyOptions())
          .setCreateIfMissing(true)
          .setWriteBufferSize(WRITE_BUFFER_BYTES)
          .setKeepLogFileNum(2)
          // The info log would remember the keys of erased rounds.
          .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
          .setMaxOpenFiles(256)
          .setCompressionType(org.rocksdb.CompressionType.LZ4_COMPRESSION);

  // Kafka is the log. After a crash the cache is merely older, and catches up.
  private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);

  private final RocksDB db;
  private final Path folder;
  private final String identity;

  // Using a closed database would crash the JVM.
  private final ReadWriteLock lifetime = new ReentrantReadWriteLock();
  private boolean closed;

  /** Opens the cache, emptying it if it is damaged or was built under another identity. */
  RocksState(Path folder, String identity) {
    this.folder = folder;
    this.identity = identity;
    try {
      Files.createDirectories(folder);
      db = open(folder.toString(), identity.getBytes(UTF_8));
    } catch (IOException | RocksDBException failure) {
      throw new SetupException(
          "The cache in "
              + folder
              + " cannot be opened ("
              + failure.getMessage()
              + "). Give each process a writable folder of its own in CUTOFF_CACHE.");
    }
  }

  /**
   * A manifest keeps the first and last keys of files that are gone. Java has no setter for this.
   */
  private static DBOptions newManifestEachTime() {
    Properties wanted = new Properties();
    wanted.setProperty("max_manifest_file_size", "1");
    wanted.setProperty("max_manifest_space_amp_pct", "0");
    try (ConfigOptions strict = new ConfigOptions()) {
      return requireNonNull(DBOptions.getDBOptionsFromProps(strict, wanted));
    }
  }

  /** Closes this state, so that its readers fail, and returns an empty one in its folder. */
  RocksState emptied() {
    apply(List.of(new Write(IDENTITY, null)));
    close();
    return new RocksState(folder, identity);
  }

  private RocksDB open(String folder, byte[] identity) throws RocksDBException {
    try {
      RocksDB found = RocksDB.open(options, folder);
      if (Arrays.equals(found.get(bytes(IDENTITY)), identity)) {
        return found;
      }
      found.close();
    } catch (RocksDBException damaged) {
      LoggerFactory.getLogger(RocksState.class)
          .warn("Rebuilding the cache: {}", damaged.getMessage());
    }
    // This fails, as it should, while another process holds the folder's lock.
    RocksDB.destroyDB(folder, options);
    RocksDB fresh = RocksDB.open(options, folder);
    fresh.put(unlogged, bytes(IDENTITY), identity);
    return fresh;
  }

  @Override
  public @Nullable ByteString get(String key) {
    return whileOpen(
            () -> Optional.ofNullable(db.get(bytes(key))).map(UnsafeByteOperations::unsafeWrap))
        .orElse(null);
  }

  @Override
  public void scan(String prefix, String from, State.Visitor visitor) {
    byte[] end = endOf(prefix);
    whileOpen(
        () -> {
          try (Slice bound = new Slice(end);
              ReadOptions bounded = new ReadOptions().setIterateUpperBound(bound);
              RocksIterator cursor = db.newIterator(bounded)) {
            cursor.seek(bytes(from));
            while (cursor.isValid()
                && visitor.visit(
                    new String(cursor.key(), UTF_8),
                    UnsafeByteOperations.unsafeWrap(cursor.value()))) {
              cursor.next();
            }
            cursor.status();
          }
          return true;
        });
  }

  /** Makes all the writes at once. */
  void apply(List<Write> writes) {
    whileOpen(
        () -> {
          try (WriteBatch batch = new WriteBatch()) {
            for (Write write : writes) {
              ByteString value = write.value();
              if (write.wholePrefix()) {
                batch.deleteRange(bytes(write.key()), endOf(write.key()));
              } else if (value == null) {
                batch.delete(bytes(write.key()));
              } else {
                batch.put(bytes(write.key()), value.toByteArray());
              }
            }
            db.write(unlogged, batch);
          }
          return true;
        });
  }

  /** Applied with the removal of these keys, it makes their purge survive a crash. */
  static Write owePurge(String prefix, long offset) {
    return new Write(UNPURGED + prefix + offset, ByteString.copyFromUtf8(prefix));
  }

  /** Rewrites the files that held removed keys, so that they are gone from the disk. */
  void purgeOwed() {
    Map<String, ByteString> debts = new LinkedHashMap<>();
    forEach(UNPURGED, debts::put);
    if (debts.isEmpty()) {
      return;
    }
    flush();
    Stream.concat(debts.values().stream().map(ByteString::toStringUtf8), Keys.ERASABLE.stream())
        .distinct()
        .forEach(this::compact);
    apply(debts.keySet().stream().map(debt -> new Write(debt, null)).toList());
    // A new manifest starts from the files before its first change, so it takes one change more.
    flush();
  }

  private void flush() {
    whileOpen(
        () -> {
          try (FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
            db.flush(waiting);
          }
          return true;
        });
  }

  private void compact(String prefix) {
    whileOpen(
        () -> {
          try (CompactRangeOptions thorough =
              new CompactRangeOptions()
                  .setBottommostLevelCompaction(
                      CompactRangeOptions.BottommostLevelCompaction.kForce)) {
            db.compactRange(db.getDefaultColumnFamily(), bytes(prefix), endOf(prefix), thorough);
          }
          return true;
        });
  }

  private static byte[] endOf(String prefix) {
    byte[] end = Arrays.copyOf(bytes(prefix), bytes(prefix).length + 1);
    // No UTF-8 text holds this byte.
    end[end.length - 1] = (byte) 0xFF;
    return end;
  }

  private <T> T whileOpen(Access<T> access) {
    lifetime.readLock().lock();
    try {
      if (closed) {
        throw ErrorReason.CATCHING_UP.error(
            "This replica is stopping, or rebuilding its cache. Try again.");
      }
      return access.run();
    } catch (RocksDBException failure) {
      throw new IllegalStateException("The cache failed", failure);
    } finally {
      lifetime.readLock().unlock();
    }
  }

  private static byte[] bytes(String key) {
    return key.getBytes(UTF_8);
  }

  @Override
  public void close() {
    lifetime.writeLock().lock();
    try {
      closed = true;
      db.close();
      unlogged.close();
      options.close();
    } finally {
      lifetime.writeLock().unlock();
    }
  }

  @FunctionalInterface
  private interface Access<T> {
    T run() throws RocksDBException;
  }
}
