<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.switchback</groupId>
    <artifactId>switchback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>switchback-universal</artifactId>
  <name>Switchback universal</name>
  <description>The Abstract, and Atom and Replicated on top of it.</description>

  <dependencies>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-modules</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-bias</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-consensus</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-check</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- A JVM chooses its policy once. With a streak of 1 the fast stage returns after every update. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <groups>!lincheck</groups>
            </configuration>
          </execution>
          <execution>
            <id>eager</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>lincheck | eager</groups>
              <argLine>${argLine} -XX:+EnableDynamicAgentLoading -Dswitchback.fence=symmetric -Dswitchback.bias.streak=1</argLine>
              <reportNameSuffix>eager</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
