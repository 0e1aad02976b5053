<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.swipeline</groupId>
    <artifactId>swipeline</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>credit-service</artifactId>
  <description>Decides each swipe and follows it to settlement.</description>

  <dependencies>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>platform-service</artifactId>
    </dependency>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>platform-chain</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
