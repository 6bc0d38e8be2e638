<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.quadrille</groupId>
    <artifactId>quadrille-bundles</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>quadrille-numerics</artifactId>
  <description>Linear algebra, distributions and optimisers</description>

  <dependencies>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes><exclude>**/VectorBlockProduct.java</exclude></excludes>
            </configuration>
          </execution>
          <execution>
            <!-- An incubating module draws a warning that cannot be silenced, and rules out `release`. -->
            <id>vector-api</id>
            <goals><goal>compile</goal></goals>
            <configuration>
              <includes><include>**/VectorBlockProduct.java</include></includes>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <showWarnings>false</showWarnings>
              <compilerArgs combine.children="append"><arg>--add-modules=jdk.incubator.vector</arg></compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>vector-api</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>-XX:+UseSerialGC --add-modules=jdk.incubator.vector</argLine>
              <includes><include>**/LargeMatricesTest.java</include></includes>
              <reportNameSuffix>vector-api</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
