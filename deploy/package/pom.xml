<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.swipeline</groupId>
    <artifactId>swipeline</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>package</artifactId>
  <packaging>pom</packaging>
  <description>The archive that holds the launcher, the five services, the chart and the docs.</description>

  <dependencies>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>sandbox</artifactId>
    </dependency>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>auth-gateway</artifactId>
    </dependency>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>credit-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>chain-executor</artifactId>
    </dependency>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>card-lifecycle-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>ledger-service</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <skipAssembly>${quick}</skipAssembly>
              <finalName>swipeline-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <descriptors>
                <descriptor>package.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
