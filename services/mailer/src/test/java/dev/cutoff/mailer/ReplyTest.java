package dev.cutoff.mailer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MESSAGE   | 550-5.4.5 Daily user sending limit exceeded.                         | ACCOUNT
          RECIPIENT | 550 5.4.5 Daily quota                                                | ACCOUNT
          RECIPIENT | 550 5.7.1 Daily SMTP relay limit exceeded for customer               | ACCOUNT
          MESSAGE   | 554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceeded      | ACCOUNT
          MESSAGE   | 550 5.2.252 Throttled                                                | ACCOUNT
          RECIPIENT | 550 5.1.8 Access denied                                              | ACCOUNT
          MESSAGE   | 432 4.3.2 Concurrent connections                                     | ACCOUNT
          MESSAGE   | 454 Throttling failure: Daily message quota exceeded                 | ACCOUNT
          SENDER    | 550 5.1.1 No such user                                               | ACCOUNT
          RECIPIENT | 554 5.7.1 Relay access denied                                        | RELAY
          RECIPIENT | 421 Going down                                                       | RELAY
          MESSAGE   | 554 Message rejected: Email address is not verified                  | UNKNOWN
          MESSAGE   | 554 5.2.2 Mailbox full                                               | UNKNOWN
          RECIPIENT | 550 Domain has exceeded its mails per hour                           | UNKNOWN
          RECIPIENT | 550 5.7.1 Not allowed                                                | UNKNOWN
          RECIPIENT | 550 5.1.1 No such user in the relay table                            | RECIPIENT
          RECIPIENT | 552 5.2.2 Over quota                                                 | RECIPIENT
          RECIPIENT | 550 <sender.limit@uni.example> unknown                               | RECIPIENT
          RECIPIENT | 451 4.7.1 Greylisted                                                 | RECIPIENT
          MESSAGE   | 550 5.1.10 Recipient not found                                       | RECIPIENT
          """)
  void theStepAndTheStatusSayWhoseTroubleItIs(Reply.Step step, String words, Reply.Blame blame) {
    assertThat(new Reply(step, Integer.parseInt(words.substring(0, 3)), words).blame())
        .isEqualTo(blame);
  }
}
