<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stiefel4j</groupId>
    <artifactId>stiefel4j-parent</artifactId>
    <version>0.5.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>stiefel4j-openblas-all</artifactId>
  <name>stiefel4j-openblas-all</name>
  <description>The private OpenBLAS of every platform</description>

  <dependencies>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-openblas-linux-x86_64</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-openblas-linux-arm64</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-openblas-macosx-x86_64</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-openblas-macosx-arm64</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-openblas-windows-x86_64</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
