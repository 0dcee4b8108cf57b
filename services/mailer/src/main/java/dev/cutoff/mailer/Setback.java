package dev.cutoff.mailer;

/** No mail can go at present, whoever it is for. The message is for the coordinator. */
final class Setback extends Exception {
  private static final long serialVersionUID = 1;

  /** Whether it arose over one mail, and so may be that mail's alone. */
  final boolean overOneMail;

  /** Whether the server put it down to the sender, so that no mail is given up for it. */
  final boolean isTheSenders;

  Setback(String message) {
    this(message, false);
  }

  Setback(String message, boolean overOneMail) {
    super(message);
    this.overOneMail = overOneMail;
    isTheSenders = false;
  }

  Setback(Reply reply) {
    super(reply.asProblem());
    overOneMail = reply.step() != Reply.Step.SENDER;
    isTheSenders = reply.blame() == Reply.Blame.ACCOUNT;
  }
}
