<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stiefel4j</groupId>
    <artifactId>stiefel4j-parent</artifactId>
    <version>0.5.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>stiefel4j-openblas-tool</artifactId>
  <name>stiefel4j-openblas-tool</name>
  <description>Makes a copy of OpenBLAS private, when stiefel4j is built</description>
</project>
