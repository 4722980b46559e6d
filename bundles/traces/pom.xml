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

  <artifactId>statmux.traces</artifactId>
  <version>1.1.0</version>
  <description>The trace source, and the standard formats and fitters</description>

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
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
