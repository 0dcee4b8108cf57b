package dev.cutoff.cli.rounds;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.Delivery;
import dev.cutoff.v1.GetMailingRequest;
import dev.cutoff.v1.Letter;
import dev.cutoff.v1.ListDeliveriesRequest;
import dev.cutoff.v1.ListDeliveriesResponse;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.wire.RunMessages;
import java.time.Duration;

/** Prints a mailing's preview, and then what became of it. */
record MailLines(Subcommand command, CutoffClient client) {
  private static final Duration LOOK_EVERY = Duration.ofMillis(200);

  /** After this long without progress, the mailing is left to the mailer. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  void show(PreviewMailingResponse preview) {
    if (preview.getCount() == 0) {
      print("There is nobody to mail. " + preview.getWhyNobody());
    } else {
      Letter sample = preview.getSample();
      print("To: " + (sample.getRecipientName() + " <" + sample.getRecipientEmail() + ">").strip());
      print("Subject: " + sample.getSubject());
      print("");
      print(sample.getBody());
      print(
          "That is the first of "
              + Words.count(preview.getCount(), "mail")
              + ", to "
              + Words.count(preview.getCount() - preview.getSupervisors(), "applicant")
              + " and "
              + Words.count(preview.getSupervisors(), "supervisor")
              + ".");
    }
    if (preview.getWithoutAddress() > 0) {
      int unnamed = preview.getWithoutAddress() - preview.getWithoutAddressNamesCount();
      command.warn(
          "Left out for want of a usable address: "
              + String.join(", ", preview.getWithoutAddressNamesList())
              + (unnamed > 0 ? " and " + unnamed + " more." : "."));
    }
  }

  void follow(Mailing queued) {
    print("Queued " + queued.getName() + ".");
    command.out().flush();
    GetMailingRequest request = GetMailingRequest.newBuilder().setName(queued.getName()).build();
    Mailing mailing = queued;
    Stopwatch still = Stopwatch.createStarted();
    while (mailing.getWaiting() > 0
        && mailing.getProblem().isEmpty()
        && still.elapsed().compareTo(PATIENCE) < 0) {
      Uninterruptibles.sleepUninterruptibly(LOOK_EVERY);
      Mailing newer = client.retrying(() -> client.mail().getMailing(request));
      if (!newer.equals(mailing)) {
        still.reset().start();
      }
      mailing = newer;
    }
    report(mailing);
  }

  private void report(Mailing mailing) {
    if (mailing.getSent() > 0) {
      print("The mail server took " + Words.count(mailing.getSent(), "mail") + ".");
    }
    if (mailing.getFiled() > 0) {
      print(
          "No mail server is set, so nothing was sent: the deployment's mail folder has "
              + Words.count(mailing.getFiled(), "new .eml file")
              + ".");
    }
    if (mailing.getSent() + mailing.getFiled() < mailing.getTotal()) {
      warnOfEach(mailing);
    }
    if (mailing.getWaiting() > 0) {
      command.warn(
          ("Still waiting: "
                  + Words.count(mailing.getWaiting(), "mail")
                  + ". The mailer keeps trying. "
                  + mailing.getProblem())
              .strip());
    }
  }

  private void warnOfEach(Mailing mailing) {
    ListDeliveriesRequest.Builder request =
        ListDeliveriesRequest.newBuilder().setParent(mailing.getName()).setPageSize(1_000);
    do {
      ListDeliveriesResponse page =
          client.retrying(() -> client.mail().listDeliveries(request.build()));
      for (Delivery delivery : page.getDeliveriesList()) {
        if (!delivery.getReason().isEmpty()) {
          command.warn(
              "Not sent to "
                  + RunMessages.word(delivery.getRole())
                  + " "
                  + Words.quote(delivery.getPerson())
                  + ": "
                  + delivery.getReason());
        }
      }
      request.setPageToken(page.getNextPageToken());
    } while (!request.getPageToken().isEmpty());
  }

  private void print(String line) {
    command.out().println(line);
  }
}
