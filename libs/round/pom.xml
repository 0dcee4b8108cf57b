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
</project>
