<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.switchback</groupId>
    <artifactId>switchback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>switchback-cli</artifactId>
  <name>Switchback cli</name>
  <description>The command line.</description>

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
      <artifactId>switchback-check</artifactId>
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
      <artifactId>switchback-stress</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.switchback</groupId>
      <artifactId>switchback-bench</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <version>${jmh.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The tests hold samples for jcstress, which its processor is not to generate code for. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.jspecify</groupId>
              <artifactId>jspecify</artifactId>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <!-- target/switchback.jar runs by itself, anywhere. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/switchback.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.switchback.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
