<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.quadrille</groupId>
    <artifactId>quadrille-examples</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>quadrille-applications</artifactId>
  <description>Four models with many inputs, as a bundle</description>

  <dependencies>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-numerics</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd>
            Bundle-SymbolicName: org.quadrille.examples.applications
            Import-Package: !org.jspecify.*, *
            -noextraheaders: true
            -noimportjava: true
          </bnd>
        </configuration>
        <executions>
          <execution>
            <goals><goal>bnd-process</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
