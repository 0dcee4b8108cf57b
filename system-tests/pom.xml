<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cutoff</groupId>
    <artifactId>cutoff-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>cutoff-system-tests</artifactId>
  <description>Drives whole deployments through the public API alone.</description>

  <dependencies>
    <dependency>
      <groupId>dev.cutoff</groupId>
      <artifactId>cutoff-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.cutoff</groupId>
      <artifactId>cutoff-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers</artifactId>
      <version>2.0.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <cutoff.root>${maven.multiModuleProjectDirectory}</cutoff.root>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- The same suites against the project's images. It needs a Docker engine and the images. -->
      <id>containers</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <includes>
                <include>AccessIT</include>
                <include>EditsIT</include>
                <include>LifeIT</include>
                <include>ReasonsIT</include>
                <include>RunsIT</include>
              </includes>
              <systemPropertyVariables>
                <cutoff.containers>true</cutoff.containers>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
