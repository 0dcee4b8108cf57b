<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cutoff</groupId>
    <artifactId>cutoff-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cutoff-round</artifactId>
  <description>A round's rules: the fold, the view and the commands, as pure functions.</description>

  <dependencies>
    <dependency>
      <groupId>dev.cutoff</groupId>
      <artifactId>cutoff-wire</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- A million steps of the simulation, in longer sequences. -->
      <id>simulation</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <cutoff.simulation.sequences>10000</cutoff.simulation.sequences>
                <cutoff.simulation.steps>100</cutoff.simulation.steps>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
