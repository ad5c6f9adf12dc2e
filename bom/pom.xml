<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: its versions of JUnit and the rest would reach every project that imports this. -->
  <groupId>dev.switchback</groupId>
  <artifactId>switchback-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>Switchback BOM</name>
  <description>One version for all of Switchback's artifacts.</description>
  <inceptionYear>2026</inceptionYear>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>
  <developers>
    <developer>
      <name>The Switchback project</name>
    </developer>
  </developers>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-check</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-modules</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-bias</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-tas</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-consensus</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-universal</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-lock</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-objects</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-agent</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.switchback</groupId>
        <artifactId>switchback-junit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
