<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stiefel4j</groupId>
    <artifactId>stiefel4j-parent</artifactId>
    <version>0.5.0</version>
  </parent>
  <artifactId>stiefel4j-api</artifactId>
  <name>stiefel4j-api</name>
  <description>Matrices and the linear algebra backend interface</description>
</project>
