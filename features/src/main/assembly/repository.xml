<?xml version="1.0" encoding="UTF-8"?>
<!-- The features and their bundles in Maven's layout, which is also that of Karaf's system folder. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>repository</id>
  <formats><format>dir</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>src/main/feature/feature.xml</source>
      <outputDirectory>org/quadrille/${project.artifactId}/${project.version}</outputDirectory>
      <destName>${project.artifactId}-${project.version}-features.xml</destName>
      <filtered>true</filtered>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputFileNameMapping>${artifact.groupIdPath}/${artifact.artifactId}/${artifact.version}/${artifact.artifactId}-${artifact.version}.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>*:*:pom</exclude>
        <!-- A host has a shell of its own. -->
        <exclude>*:org.apache.felix.gogo.jline</exclude>
        <exclude>org.jline:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
