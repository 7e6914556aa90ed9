<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent, so that importing this pins none of the build's own dependencies. -->
  <groupId>org.stiefel4j</groupId>
  <artifactId>stiefel4j-bom</artifactId>
  <version>0.5.0</version>
  <packaging>pom</packaging>
  <name>stiefel4j-bom</name>
  <description>One version for all stiefel4j modules</description>
  <url>https://example.org/stiefel4j</url>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <developers>
    <developer>
      <id>stiefel4j</id>
      <name>The stiefel4j authors</name>
      <email>stiefel4j@example.org</email>
    </developer>
  </developers>

  <scm>
    <connection>scm:git:https://example.org/stiefel4j.git</connection>
    <developerConnection>scm:git:ssh://example.org/stiefel4j.git</developerConnection>
    <url>https://example.org/stiefel4j</url>
  </scm>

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
        <artifactId>stiefel4j-bindings</artifactId>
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
