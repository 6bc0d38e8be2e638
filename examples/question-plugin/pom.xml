<?xml version="1.0" encoding="UTF-8"?>
<!-- A question as a project of its own: copy this folder to start yours. See docs/plugins.md. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>capability</artifactId>
  <version>1.1.0</version>
  <description>A question: is the process capable of keeping an output within its specification?</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <quadrille.version>1.1.0</quadrille.version>
    <bnd.version>7.1.0</bnd.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-api</artifactId>
      <version>${quadrille.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-testkit</artifactId>
      <version>${quadrille.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- The contract of a question runs whole studies. -->
      <groupId>org.quadrille</groupId>
      <artifactId>quadrille-library</artifactId>
      <version>${quadrille.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <!-- Annotations that bnd reads at build time; the jar needs none of them. -->
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>biz.aQute.bnd</groupId>
      <artifactId>biz.aQute.bnd.annotation</artifactId>
      <version>${bnd.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <version>8.1.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- It writes the manifest and the component's description. -->
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <configuration>
          <bnd>
            Bundle-SymbolicName: org.example.capability
            # So that Equinox starts it unasked.
            Bundle-ActivationPolicy: lazy
            # A provisional package has a version under 1, and is imported for one release alone.
            -consumer-policy: ${if;${startswith;${@};0.};${range;[==,=+)};${range;[==,+)}}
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
        <version>3.4.2</version>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
