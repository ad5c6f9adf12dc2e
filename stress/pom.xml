<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.switchback</groupId>
    <artifactId>switchback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>switchback-stress</artifactId>
  <name>Switchback stress</name>
  <description>The jcstress tests.</description>

  <properties>
    <unpublished>true</unpublished>
  </properties>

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
      <artifactId>switchback-tas</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-consensus</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-universal</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-lock</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-objects</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-catalog</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-examples</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jcstress</groupId>
      <artifactId>jcstress-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jcstress</groupId>
              <artifactId>jcstress-core</artifactId>
              <version>${jcstress.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
