<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.quadrille</groupId>
    <artifactId>quadrille-bundles</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>quadrille-models-python</artifactId>
  <description>Python functions and FMUs as models</description>

  <dependencies>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-models</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes>
          <exclude>**/__pycache__/**</exclude>
        </excludes>
      </resource>
      <resource>
        <!-- The Python package calls functions by the same code. -->
        <directory>../../python/quadrille</directory>
        <targetPath>org/quadrille/python</targetPath>
        <includes>
          <include>_worker.py</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
