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

  <artifactId>statmux.report</artifactId>
  <version>1.1.0</version>
  <description>Self-contained HTML reports and their charts</description>

  <properties>
    <echarts.version>5.3.1</echarts.version>
  </properties>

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
      <artifactId>statmux.sources</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.statmux</groupId>
      <artifactId>statmux.models.spectral</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>chart-library</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>echarts</artifactId>
                  <version>${echarts.version}</version>
                  <includes>**/dist/echarts.common.min.js,**/${echarts.version}/NOTICE,**/${echarts.version}/LICENSE,**/LICENSE-d3</includes>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.outputDirectory}/echarts</outputDirectory>
              <markersDirectory>${project.build.outputDirectory}/echarts</markersDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
