package dev.cutoff.round.command;

import com.google.protobuf.Message;
import com.google.rpc.Code;
import dev.cutoff.round.Refusal;

/**
 * A stale form and a later save changed the same thing. Both versions hold all that could be
 * merged, and so differ only where the two disagree.
 */
public final class Conflict extends Refusal {
  private static final long serialVersionUID = 1;

  private final transient Message mine;
  private final transient Message theirs;

  private final String etag;

  Conflict(Message mine, Message theirs, String etag) {
    super(
        Code.ABORTED,
        "Someone else saved this while you had it open, or you did on another page. What you"
            + " entered is still below, and where the two differ, what was saved is beside it. Save"
            + " again to keep yours.");
    this.mine = mine;
    this.theirs = theirs;
    this.etag = etag;
  }

  /** Of what is stored. A form that is sent again with it replaces their version. */
  public String etag() {
    return etag;
  }

  /** An entry's resource, or a round. */
  public Message mine() {
    return mine;
  }

  public Message theirs() {
    return theirs;
  }
}
