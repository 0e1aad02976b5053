<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.swipeline</groupId>
    <artifactId>swipeline</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>card-lifecycle-service</artifactId>
  <description>Customers, their cards and secrets, confirmations, outbound webhooks, and the API's reference.</description>

  <dependencies>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>platform-service</artifactId>
    </dependency>
    <dependency>
      <groupId>com.standardwebhooks</groupId>
      <artifactId>standardwebhooks</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.seancfoley</groupId>
      <artifactId>ipaddress</artifactId>
      <version>5.6.2</version>
    </dependency>
    <dependency>
      <groupId>io.swipeline</groupId>
      <artifactId>platform-chain</artifactId>
    </dependency>
    <dependency>
      <groupId>com.googlecode.libphonenumber</groupId>
      <artifactId>libphonenumber</artifactId>
      <version>9.0.43</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>${root}/docs</directory>
        <targetPath>META-INF/resources</targetPath>
        <includes>
          <include>openapi.json</include>
        </includes>
      </resource>
      <resource>
        <directory>${root}/node_modules/swagger-ui-dist</directory>
        <targetPath>META-INF/resources/docs</targetPath>
        <includes>
          <include>swagger-ui.css</include>
          <include>swagger-ui-bundle.js*</include>
        </includes>
        <excludes>
          <exclude>*.map</exclude>
        </excludes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>lint-console</id>
            <phase>process-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${quick}</skip>
              <executable>sh</executable>
              <commandlineArgs>console/build lint</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>compile-console</id>
            <phase>process-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>sh</executable>
              <commandlineArgs>console/build compile "${project.build.outputDirectory}/META-INF/resources/console"</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
