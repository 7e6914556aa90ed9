<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stiefel4j</groupId>
    <artifactId>stiefel4j-parent</artifactId>
    <version>0.5.0</version>
  </parent>
  <artifactId>stiefel4j-backend-ejml</artifactId>
  <name>stiefel4j-backend-ejml</name>
  <description>Backend on EJML</description>

  <dependencies>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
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
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <!-- The EJML jars have no module names to require. -->
              <Automatic-Module-Name>org.stiefel4j.backend.ejml</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
