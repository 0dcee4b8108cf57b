package dev.cutoff.round.fold;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.WireFormat;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.MarketImported;
import dev.cutoff.v1.MarketPart;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An event whose imported market, if it has one, is read in slices. A market as messages takes ten
 * times its stored size, so holding one whole would let an import stop every replica.
 *
 * @param event may lack the market
 */
record SlicedEvent(Event event, Consumer<Consumer<MarketPart>> slices) {
  private static final int SLICE_BYTES = 256 << 10;

  static SlicedEvent of(Event whole) {
    return new SlicedEvent(whole, reader -> reader.accept(whole.getMarketImported().getMarket()));
  }

  /** Null for bytes that are no event. */
  static @Nullable SlicedEvent in(ChunkedBytes bytes) {
    try {
      return new SlicedEvent(read(bytes, slice -> {}), reader -> readAgain(bytes, reader));
    } catch (IOException undecodable) {
      return null;
    }
  }

  /** Hands over the imported entries kind by kind, as they were written. */
  void forEachEntry(Consumer<Entry> reader) {
    slices.accept(slice -> Entries.of(slice).forEach(reader));
  }

  private static void readAgain(ChunkedBytes bytes, Consumer<MarketPart> reader) {
    try {
      read(bytes, reader);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static Event read(ChunkedBytes bytes, Consumer<MarketPart> reader) throws IOException {
    CodedInputStream input = CodedInputStream.newInstance(bytes.open());
    Event.Builder event = Event.newBuilder();
    Descent market = () -> slice(input, reader);
    Descent imported =
        () ->
            event
                .getMarketImportedBuilder()
                .mergeFrom(fieldsBesides(input, MarketImported.MARKET_FIELD_NUMBER, market));
    ByteString rest = fieldsBesides(input, Event.MARKET_IMPORTED_FIELD_NUMBER, imported);
    return event.mergeFrom(rest).build();
  }

  /** Returns a message's other fields, and leaves the one with this number to the descent. */
  private static ByteString fieldsBesides(CodedInputStream input, int number, Descent descent)
      throws IOException {
    UnknownFieldSet.Builder others = UnknownFieldSet.newBuilder();
    for (int tag = input.readTag(); tag != 0; tag = input.readTag()) {
      if (WireFormat.getTagFieldNumber(tag) == number
          && WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        int outer = input.pushLimit(input.readRawVarint32());
        descent.read();
        if (input.getBytesUntilLimit() != 0) {
          throw new InvalidProtocolBufferException("The message ends early");
        }
        input.popLimit(outer);
      } else {
        copyField(input, tag, others);
      }
    }
    return others.build().toByteString();
  }

  private static void slice(CodedInputStream input, Consumer<MarketPart> reader)
      throws IOException {
    while (!input.isAtEnd()) {
      UnknownFieldSet.Builder entries = UnknownFieldSet.newBuilder();
      int start = input.getTotalBytesRead();
      while (!input.isAtEnd() && input.getTotalBytesRead() - start < SLICE_BYTES) {
        copyField(input, input.readTag(), entries);
      }
      reader.accept(MarketPart.parseFrom(entries.build().toByteString()));
    }
  }

  private static void copyField(CodedInputStream input, int tag, UnknownFieldSet.Builder fields)
      throws IOException {
    if (!fields.mergeFieldFrom(tag, input)) {
      throw new InvalidProtocolBufferException("A group ends that never began");
    }
  }

  @FunctionalInterface
  private interface Descent {
    void read() throws IOException;
  }
}
