<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.switchback</groupId>
    <artifactId>switchback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>switchback-tas</artifactId>
  <name>Switchback tas</name>
  <description>Test-and-set stages, their chains and the resettable object.</description>

  <dependencies>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-bias</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Small enough that a round kept alive ends the test of constant memory. -->
          <argLine>${argLine} -Xmx32m</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
