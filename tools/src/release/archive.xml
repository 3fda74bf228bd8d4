<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive. It is laid out like a checkout, so that the commands in the manuals work in both. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>zip</format>
    <format>tar.gz</format>
  </formats>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>*/*.md</include>
        <include>spec/**</include>
        <include>corpora/cases/**</include>
        <include>corpora/files/**</include>
        <include>conformance/adapters/*</include>
        <include>conformance/example/*</include>
        <include>tools/puffling</include>
        <include>tools/*.svg</include>
      </includes>
      <excludes>
        <exclude>**/__pycache__/**</exclude>
        <exclude>**/.mypy_cache/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>

  <files>
    <file>
      <source>src/release/puffling.cmd</source>
      <outputDirectory>tools</outputDirectory>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>src/release/libraries.txt</source>
      <outputDirectory>tools/lib</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/puffling.jar</source>
      <outputDirectory>tools/lib</outputDirectory>
    </file>
  </files>

  <dependencySets>
    <dependencySet>
      <outputDirectory>tools/lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <!-- Only bench needs JMH and what it brings. -->
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>org.openjdk.jmh:jmh-core</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
