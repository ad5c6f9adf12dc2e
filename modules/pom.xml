<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.switchback</groupId>
    <artifactId>switchback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>switchback-modules</artifactId>
  <name>Switchback modules</name>
  <description>Building blocks: splitter, renaming, snapshots and the pool of process numbers.</description>

  <dependencies>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
    </dependency>
  </dependencies>
</project>
