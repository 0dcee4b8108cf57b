package dev.cutoff.mailer;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A mail server's refusal. Hosted servers answer a sender's used-up quota with a permanent code, so
 * the three digits alone never say whose trouble it is.
 *
 * @param words fit to be stored and shown
 */
record Reply(Step step, int code, String words) {
  private static final int CLOSING = 421;
  private static final int LOGIN_NEEDED = 530;

  /** The subject and the detail of an enhanced status code (RFC 3463). */
  private static final Pattern STATUS =
      Pattern.compile("^\\d{3}[ -]#?[45]\\.(\\d{1,3}\\.\\d{1,3})\\b");

  /**
   * The sender's address, a full or congested system (Gmail's daily limit), the login; and
   * Microsoft 365's daily limits, throttled senders and blocked tenants.
   */
  private static final Pattern OF_THE_ACCOUNT =
      Pattern.compile(
          "1\\.[78]|3\\.[125]|4\\.5|7\\.(8|9|11|14|57|60|139)|1\\.90|2\\.25\\d|7\\.(23[23]|70[58]|750)");

  /** An address, or its mailbox. */
  private static final Pattern OF_A_MAILBOX = Pattern.compile("[12]\\.\\d+");

  /** Microsoft 365 and SES have no code of their own for these. */
  private static final Pattern QUOTA =
      Pattern.compile("(?i)STOREDRV\\.Submission|Throttling failure|(sending|relay) (limit|quota)");

  private static final Pattern RELAYING = Pattern.compile("(?i)\\b(relay|sender|authenticat)");
  private static final Pattern LIMITS = Pattern.compile("(?i)quota|limit|exceed|too many|suspend");

  /** The command that was refused. */
  enum Step {
    SENDER,
    RECIPIENT,
    MESSAGE
  }

  /** Whose trouble a reply is. */
  enum Blame {
    /** No mail can go, whoever it is for. */
    ACCOUNT,
    /** Likewise, but it came up over one recipient, and may be theirs alone. */
    RELAY,
    RECIPIENT,
    /** Only the server's answer to another mail can tell. */
    UNKNOWN
  }

  boolean isPermanent() {
    return code >= 500;
  }

  Blame blame() {
    Matcher found = STATUS.matcher(words);
    String status = found.find() ? found.group(1) : "";
    if (step == Step.SENDER || OF_THE_ACCOUNT.matcher(status).matches() || says(QUOTA)) {
      return Blame.ACCOUNT;
    }
    if (code < 400 || code == CLOSING || code == LOGIN_NEEDED) {
      return Blame.RELAY;
    }
    if (OF_A_MAILBOX.matcher(status).matches()) {
      // Once the address has been accepted, a full mailbox may be the sender's own.
      return step == Step.RECIPIENT || status.startsWith("1.") ? Blame.RECIPIENT : Blame.UNKNOWN;
    }
    if (isPermanent() && status.startsWith("7.") && says(RELAYING)) {
      return Blame.RELAY;
    }
    return step == Step.RECIPIENT
            && !says(LIMITS)
            && (!isPermanent() || (status.isEmpty() && !says(RELAYING)))
        ? Blame.RECIPIENT
        : Blame.UNKNOWN;
  }

  /** For the coordinator, when the reply holds up all mail. */
  String asProblem() {
    return isPermanent() && !says(QUOTA) && !says(LIMITS)
        ? "The mail server refuses this sender ("
            + words
            + "). Ask the operator to check CUTOFF_MAIL_FROM and the login."
        : "The mail server takes no mail at present (" + words + "). The rest goes when it does.";
  }

  /** An address that the server quotes is none of its own words. */
  private boolean says(Pattern pattern) {
    return pattern.matcher(withoutAddresses(words)).find();
  }

  static String withoutAddresses(String words) {
    return Splitter.on(' ')
        .splitToStream(words)
        .map(word -> word.contains("@") ? "…" : word)
        .collect(joining(" "));
  }
}
