<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent, so that importing this pins none of the build's own dependencies. -->
  <groupId>org.stiefel4j</groupId>
  <artifactId>stiefel4j-bom</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <description>One version for all stiefel4j modules</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-backend-ejml</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-backend-ojalgo</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-backend-netlib</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-conformance-tests</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.stiefel4j</groupId>
        <artifactId>stiefel4j-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
