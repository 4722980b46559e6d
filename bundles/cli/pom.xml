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

  <artifactId>statmux.cli</artifactId>
  <version>1.1.0</version>
  <description>The command line</description>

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
      <artifactId>statmux.runner</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.report</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.sources</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.simulation</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.traces</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.models.spectral</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
