<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stiefel4j</groupId>
    <artifactId>stiefel4j-parent</artifactId>
    <version>0.5.0</version>
  </parent>
  <artifactId>stiefel4j-conformance-tests</artifactId>
  <name>stiefel4j-conformance-tests</name>
  <description>The rules that every backend passes</description>

  <dependencies>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <version>${junit.version}</version>
    </dependency>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-backend-ejml</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-backend-ojalgo</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.stiefel4j</groupId>
      <artifactId>stiefel4j-backend-netlib</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>java-fallback</excludedGroups>
            </configuration>
          </execution>
          <!-- netlib binds once per JVM, so its fallback needs a JVM of its own. -->
          <execution>
            <id>java-fallback</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>java-fallback &amp; (${groups})</groups>
              <systemPropertyVariables>
                <dev.ludovic.netlib.blas.allowNative>false</dev.ludovic.netlib.blas.allowNative>
                <dev.ludovic.netlib.lapack.allowNative>false</dev.ludovic.netlib.lapack.allowNative>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
