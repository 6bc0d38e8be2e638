<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.quadrille</groupId>
    <artifactId>quadrille-bundles</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>quadrille-optimize</artifactId>
  <description>The cheapest design that is safe enough</description>

  <dependencies>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-reliability</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
