<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.statmux</groupId>
    <artifactId>statmux-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>statmux.priority</artifactId>
  <version>1.0.0</version>
  <description>Exact delays and losses of Poisson packets on one link</description>

  <dependencies>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
