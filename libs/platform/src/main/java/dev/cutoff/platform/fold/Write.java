package dev.cutoff.platform.fold;

import com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;

/** One change to the state. A null value removes the key. */
public record Write(String key, @Nullable ByteString value) {}
