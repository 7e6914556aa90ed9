<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stiefel4j</groupId>
    <artifactId>stiefel4j-parent</artifactId>
    <version>0.5.0</version>
  </parent>
  <artifactId>stiefel4j-backend-ojalgo</artifactId>
  <name>stiefel4j-backend-ojalgo</name>
  <description>Backend on ojAlgo</description>

  <dependencies>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <configuration>
            <offlineLinks>
              <offlineLink>
                <url>https://javadoc.io/doc/org.stiefel4j/stiefel4j-api/${project.version}</url>
                <location>${project.basedir}/../api/target/reports/apidocs</location>
              </offlineLink>
            </offlineLinks>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
