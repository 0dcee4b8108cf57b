package dev.cutoff.mailer;

/** What the mail server is given beside the user's name. */
interface Login {
  /** Empty for a server that asks for none. */
  String secret() throws Setback;

  /** The server has refused the last secret. */
  default void forget() {}
}
