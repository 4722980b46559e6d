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

  <artifactId>statmux.web</artifactId>
  <version>1.1.0</version>
  <description>The workbench and the HTTP API</description>

  <dependencies>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.api</artifactId>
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
      <artifactId>statmux.cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.plugins</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.http.servlet-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.http.jetty12</artifactId>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.sources</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.models.spectral</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
