<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.cutoff</groupId>
    <artifactId>cutoff-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cutoff-intake</artifactId>
  <description>The public API. It also serves the web console.</description>

  <dependencies>
    <dependency>
      <groupId>dev.cutoff</groupId>
      <artifactId>cutoff-intake-app</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cutoff</groupId>
      <artifactId>cutoff-intake-console</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-inprocess</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micronaut</groupId>
      <artifactId>micronaut-http-server</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
