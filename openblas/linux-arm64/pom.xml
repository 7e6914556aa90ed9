<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stiefel4j</groupId>
    <artifactId>stiefel4j-openblas</artifactId>
    <version>0.5.0</version>
  </parent>
  <artifactId>stiefel4j-openblas-linux-arm64</artifactId>
  <name>stiefel4j-openblas-linux-arm64</name>
  <description>A private OpenBLAS for linux-arm64</description>

  <properties>
    <platform>linux-arm64</platform>
    <platform.module>linux.arm64</platform.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-openblas-tool</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <classifier>${platform}</classifier>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
