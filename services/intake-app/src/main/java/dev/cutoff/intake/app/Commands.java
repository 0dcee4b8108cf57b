package dev.cutoff.intake.app;

import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import dev.cutoff.round.command.Command;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;

/** Takes a command for which the caller needs no answer but that it was done. */
@Singleton
public final class Commands {
  private final Journal journal;

  Commands(Journal journal) {
    this.journal = journal;
  }

  /** The request's {@code request_id}, if it has one, makes a retry safe. */
  public Empty give(Caller caller, RoundName round, Command command, Message request) {
    journal.decide(caller, round, command, request);
    return Empty.getDefaultInstance();
  }
}
