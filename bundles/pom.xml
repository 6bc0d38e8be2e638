<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.quadrille</groupId>
    <artifactId>quadrille</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>quadrille-bundles</artifactId>
  <packaging>pom</packaging>
  <description>What every bundle shares</description>

  <modules>
    <module>api</module>
    <module>numerics</module>
    <module>testkit</module>
    <module>engine</module>
    <module>samplers</module>
    <module>bases</module>
    <module>strategies</module>
    <module>sensitivity</module>
    <module>surrogates-polynomial</module>
    <module>surrogates-gp</module>
    <module>surrogates-network</module>
    <module>surrogates-auto</module>
    <module>models</module>
    <module>models-python</module>
    <module>store</module>
    <module>slurm</module>
    <module>formats</module>
    <module>compare</module>
    <module>distributions</module>
    <module>reliability</module>
    <module>multifidelity</module>
    <module>report</module>
    <module>cli</module>
    <module>runtime</module>
    <module>shell</module>
    <module>plugins</module>
    <module>console</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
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
