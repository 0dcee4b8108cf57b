package dev.cutoff.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class DeployFilesTest {
  @Test
  void composeNeverPullsAnImageThatItBuilds() throws IOException {
    assertThat(firstDocument("docker-compose.yml").get("services"))
        .filteredOn(service -> service.has("build"))
        .isNotEmpty()
        .allSatisfy(
            service ->
                assertThat(service.path("pull_policy").asText())
                    .as("%s", service.get("image"))
                    .isEqualTo("build"));
  }

  @Test
  void composePassesOnEverySettingOfTheMailServer() throws IOException {
    JsonNode mailer = firstDocument("docker-compose.yml").at("/services/mailer/environment");

    assertThat(
            Pattern.compile("CUTOFF_(SMTP_[A-Z_]+|MAIL_RATE)")
                .matcher(Files.readString(Site.ROOT.resolve("docs/mail.md")))
                .results())
        .hasSizeGreaterThan(6)
        .allMatch(setting -> mailer.has(setting.group()));
  }

  @Test
  void noTwoBrokersShareAMachine() throws IOException {
    JsonNode pool = firstDocument("deploy/kubernetes/kafka.yaml");
    JsonNode rule =
        pool.at(
            "/spec/template/pod/affinity/podAntiAffinity/requiredDuringSchedulingIgnoredDuringExecution/0");
    assertThat(rule.path("topologyKey").asText()).isEqualTo("kubernetes.io/hostname");
    JsonNode labels = rule.at("/labelSelector/matchLabels");
    assertThat(labels.get("strimzi.io/pool-name")).isEqualTo(pool.at("/metadata/name"));
    assertThat(labels.get("strimzi.io/cluster"))
        .isEqualTo(pool.at("/metadata/labels").get("strimzi.io/cluster"));
  }

  private static JsonNode firstDocument(String file) throws IOException {
    return new ObjectMapper()
        .valueToTree(
            new Yaml().loadAll(Files.readString(Site.ROOT.resolve(file))).iterator().next());
  }
}
