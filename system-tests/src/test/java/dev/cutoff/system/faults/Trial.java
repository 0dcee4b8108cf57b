package dev.cutoff.system.faults;

import com.google.common.base.Throwables;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.DeleteApplicantRequest;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.rocksdb.RocksDBException;

/**
 * One run of a schedule, as the first process of {@link Network#SANDBOX}. It records, and leaves
 * the judging to {@link Checker}. Arguments: the checkout, an empty folder, a seed, and how many
 * faults.
 */
final class Trial {
  static final String HISTORY = "history.jsonl";

  /** What was seen after the history was complete and real damage was done on purpose. */
  static final String PLANTED = "planted.jsonl";

  private Trial() {}

  public static void main(String[] args) {
    new Thread(Trial::haltWithParent).start();
    try {
      run(Path.of(args[0]), Path.of(args[1]), Long.parseLong(args[2]), Integer.parseInt(args[3]));
      Runtime.getRuntime().halt(0);
    } catch (Exception | AssertionError failure) {
      System.out.println(Throwables.getStackTraceAsString(failure));
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void haltWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      System.out.println("The test has gone: " + broken);
    }
    Runtime.getRuntime().halt(1);
  }

  private static void run(Path root, Path folder, long seed, int faults)
      throws IOException, RocksDBException {
    String secret = Tokens.newSecret();
    Network network = new Network();
    Processes processes = new Processes(network, root, folder, secret);
    processes.start(Node.BROKERS);
    processes.start(Node.SERVICES);
    Intakes intakes = new Intakes(new Tokens(secret, Clock.systemUTC()));
    intakes.openUniversity();

    Recorder recorder = new Recorder(folder.resolve(HISTORY));
    Clients clients = new Clients(intakes, recorder);
    clients.start(seed);
    GreenMail smtp = startMailServer();
    FeedFollower follower = new FeedFollower(intakes);
    follower.start();
    Offerer offerer = new Offerer(intakes, recorder);
    new Nemesis(network, processes, recorder)
        .inflict(Schedule.of(seed, faults), clients::runsEnded);
    processes.requireAllAlive();
    offerer.stop();
    clients.finish();
    offerer.finish(() -> recipients(smtp));
    follower.finish(recorder);
    processes.requireAllAlive();
    Caches caches = new Caches(processes);

    Recorder planted = recorder.to(folder.resolve(PLANTED));
    loseAnApplicant(intakes, History.read(folder.resolve(HISTORY)), planted);

    List<Node> replicas = Node.of("intake", "matcher", "mailer");
    processes.stop(replicas);
    for (Node replica : replicas) {
      recorder.add(caches.compare(replica));
    }
    caches.damage(replicas.get(0));
    planted.add(caches.compare(replicas.get(0)));
  }

  /** On the router, which only the nodes can reach. */
  private static GreenMail startMailServer() {
    ServerSetup setup = new ServerSetup(Processes.SMTP_PORT, "0.0.0.0", ServerSetup.PROTOCOL_SMTP);
    setup.setServerStartupTimeout(Patience.LIMIT.toMillis());
    GreenMail smtp = new GreenMail(setup);
    smtp.start();
    return smtp;
  }

  private static List<String> recipients(GreenMail smtp) {
    return Stream.of(smtp.getReceivedMessages())
        .map(
            message -> {
              try {
                return message.getAllRecipients()[0].toString();
              } catch (MessagingException malformed) {
                throw new AssertionError(malformed);
              }
            })
        .toList();
  }

  /** Removes an applicant behind the history's back, and reads the round again. */
  private static void loseAnApplicant(Intakes intakes, History history, Recorder planted) {
    History.Read read =
        history.all(History.Read.class).stream()
            .filter(each -> each.closing() && each.listing() == History.Listing.APPLICANTS)
            .filter(each -> !each.items().isEmpty())
            .findFirst()
            .orElseThrow();
    DeleteApplicantRequest request =
        DeleteApplicantRequest.newBuilder()
            .setName(Markets.name(read.round()) + "/applicants/" + read.marks().get(0))
            .build();
    intakes.insist("nobody", client -> client.markets().deleteApplicant(request));
    new Reader(intakes, planted, true).applicants(read.round());
  }
}
