<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.switchback</groupId>
    <artifactId>switchback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>switchback-lock</artifactId>
  <name>Switchback lock</name>
  <description>BiasedLock, a reentrant lock that is nearly free for its usual thread.</description>

  <dependencies>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-bias</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- A JVM chooses its fence and its policy once, so each choice has its own. "eager" grants at once. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <groups>!soak &amp; !lincheck</groups>
            </configuration>
          </execution>
          <execution>
            <id>membarrier</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>contract</groups>
              <argLine>${argLine} --enable-native-access=ALL-UNNAMED -Dswitchback.fence=membarrier</argLine>
              <reportNameSuffix>membarrier</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>symmetric</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>contract | soak</groups>
              <argLine>${argLine} -Dswitchback.fence=symmetric -Dswitchback.bias.streak=1</argLine>
              <reportNameSuffix>symmetric</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>eager-safepoint</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>contract | soak</groups>
              <argLine>${argLine} -Dswitchback.fence=safepoint -Dswitchback.bias.streak=1</argLine>
              <reportNameSuffix>eager-safepoint</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>eager-membarrier</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>contract | soak</groups>
              <argLine>${argLine} --enable-native-access=ALL-UNNAMED -Dswitchback.fence=membarrier -Dswitchback.bias.streak=1</argLine>
              <reportNameSuffix>eager-membarrier</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>lincheck</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>lincheck</groups>
              <argLine>${argLine} -XX:+EnableDynamicAgentLoading</argLine>
              <reportNameSuffix>lincheck</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
