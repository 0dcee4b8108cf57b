package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.base.CaseFormat;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.Service;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.mail.Mailshots;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The services on a broker with SASL and an authorizer, allowed only what the manual lists. */
class AclsIT {
  private static final String MODULE =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| (topics|groups) \\| `(\\w+)` \\| (always|optional)");

  private final Cluster cluster =
      new Cluster(
          broker -> {
            broker.put(
                "listener.security.protocol.map", "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT");
            broker.put("inter.broker.listener.name", "PLAINTEXT");
            broker.put("sasl.enabled.mechanisms", "PLAIN");
            broker.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
            broker.put(
                "listener.name.plaintext.plain.sasl.jaas.config",
                MODULE + "username=admin password=pw user_admin=pw user_cutoff=pw;");
            broker.put(
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
            broker.put("super.users", "User:admin;User:ANONYMOUS");
          });
  private final Admin admin = admin();

  @AfterEach
  void stop() {
    admin.close();
    cluster.close();
  }

  @Test
  void withAllThatIsListedTheServicesSetThemselvesUp() throws IOException {
    assertThatThrownBy(() -> start("funding", Map.of()))
        .hasMessageContaining("ACLs in docs/kafka.md");
    allow(true);

    work();
  }

  @Test
  void withTheLeastTheyWorkOnWhatAnAdministratorHasMade() throws IOException {
    allow(false);
    Settings asAdmin =
        cluster.settings.with("KAFKA_CONFIG_FILE", file("admin")).with("KAFKA_REPLICAS", 1);
    Kafka.connect(asAdmin).close();
    assertThatThrownBy(() -> start("funding", Map.of()))
        .hasMessageContainingAll("cutoff.jobs.funding", "share.auto.offset.reset=earliest");
    Topics.startAtOldestJob(admin, Topics.MAIL_JOBS);
    Topics.STAGES.forEach(stage -> Topics.startAtOldestJob(admin, Topics.jobs(stage)));

    work();
  }

  private void work() throws IOException {
    Site site = cluster.siteOf(start("intake", Map.of()));
    start("matcher", Map.of("FEASIBILITY", "127.0.0.1:" + start("feasibility", Map.of()).port()));
    start("milp", Map.of());
    start("funding", Map.of());
    start("mailer", Map.of("MAIL_FOLDER", Site.scratchFolder()));
    try (CutoffClient client = site.coordinator()) {
      RoundName round = Jobs.roundWith(client, Jobs.summer());
      Jobs.assertSolvedAsLocally(
          client, Jobs.finish(client, round, dev.cutoff.core.outcome.Goal.LARGEST), Jobs.summer());
      Mailshots shots = Mailshots.to(client, List.of("ana"));
      assertThat(shots.awaitEnd(shots.invite()).getFiled()).isEqualTo(1);
      client
          .rounds()
          .deleteRound(DeleteRoundRequest.newBuilder().setName(round.toString()).build());
    }
    assertThat(
            Kafka.await(
                admin
                    .listConsumerGroupOffsets("cutoff.dispatcher")
                    .partitionsToOffsetAndMetadata()))
        .isNotEmpty();
  }

  private Service start(String name, Map<String, Object> more) throws IOException {
    Map<String, Object> settings = new HashMap<>(more);
    settings.put("KAFKA_CONFIG_FILE", file("cutoff"));
    settings.put("KAFKA_REPLICAS", 1);
    return cluster.start(name, settings);
  }

  private void allow(boolean alsoOptional) throws IOException {
    List<AclBinding> listed =
        ROW.matcher(Files.readString(Site.ROOT.resolve("docs/kafka.md")))
            .results()
            .filter(row -> alsoOptional || row.group(3).equals("always"))
            .map(
                row ->
                    new AclBinding(
                        new ResourcePattern(
                            row.group(1).equals("topics") ? ResourceType.TOPIC : ResourceType.GROUP,
                            "cutoff.",
                            PatternType.PREFIXED),
                        new AccessControlEntry(
                            "User:cutoff",
                            "*",
                            AclOperation.fromString(
                                CaseFormat.UPPER_CAMEL.to(
                                    CaseFormat.UPPER_UNDERSCORE, row.group(2))),
                            AclPermissionType.ALLOW)))
            .toList();
    Kafka.await(admin.createAcls(listed).all());
    await()
        .until(
            () ->
                Kafka.await(admin.describeAcls(AclBindingFilter.ANY).values()).size()
                    == listed.size());
  }

  private static Map<String, String> login(String user) {
    return Map.of(
        "security.protocol", "SASL_PLAINTEXT",
        "sasl.mechanism", "PLAIN",
        "sasl.jaas.config", MODULE + "username=" + user + " password=pw;");
  }

  private static Path file(String user) throws IOException {
    return Files.write(
        Site.scratchFolder().resolve("client.properties"),
        login(user).entrySet().stream().map(Object::toString).toList());
  }

  private Admin admin() {
    Map<String, Object> config = new HashMap<>(login("admin"));
    config.put("bootstrap.servers", cluster.settings.require("KAFKA_SERVERS", ""));
    return Admin.create(config);
  }
}
