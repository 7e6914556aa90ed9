<?xml version="1.0" encoding="UTF-8"?>
<!-- Only names japicmp, so that Maven finds its class path for .ci/compatible. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.stiefel4j</groupId>
  <artifactId>compatibility</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
  </dependencies>
</project>
