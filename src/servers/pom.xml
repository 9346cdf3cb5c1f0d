<?xml version="1.0" encoding="UTF-8"?>
<!--
  What ./elli serve and the integration tests run. Nothing is built here: elli.tools.server picks
  profiles and versions, and asks Maven for the class path.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>elli</groupId>
  <artifactId>servers</artifactId>
  <version>2.0.0</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- First, so that Neo4j's versions of shared libraries win over those of GDS. -->
    <profile>
      <id>server</id>
      <dependencies>
        <dependency>
          <groupId>org.neo4j.app</groupId>
          <artifactId>neo4j-server</artifactId>
          <version>${neo4j.version}</version>
        </dependency>
        <dependency>
          <groupId>org.neo4j</groupId>
          <artifactId>neo4j</artifactId>
          <version>${neo4j.version}</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>gds</id>
      <dependencies>
        <dependency>
          <groupId>org.neo4j.gds</groupId>
          <artifactId>proc</artifactId>
          <version>${gds.version}</version>
        </dependency>
        <dependency>
          <groupId>org.neo4j.gds</groupId>
          <artifactId>proc-sysinfo</artifactId>
          <version>${gds.version}</version>
        </dependency>
        <dependency>
          <groupId>org.neo4j.gds</groupId>
          <artifactId>opengds-extension</artifactId>
          <version>${gds.version}</version>
        </dependency>
        <dependency>
          <groupId>org.neo4j.gds</groupId>
          <artifactId>open-model-catalog</artifactId>
          <version>${gds.version}</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>browser</id>
      <dependencies>
        <dependency>
          <groupId>org.neo4j.client</groupId>
          <artifactId>neo4j-browser</artifactId>
          <version>5.24.0</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>shell</id>
      <dependencies>
        <dependency>
          <groupId>org.neo4j</groupId>
          <artifactId>cypher-shell</artifactId>
          <version>${neo4j.version}</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
