<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beacon112</groupId>
    <artifactId>beacon112</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>beacon112-admin-console</artifactId>
  <description>The browser application</description>

  <!-- package.json names the same versions, for their type declarations. -->
  <properties>
    <preact.version>10.27.2</preact.version>
    <leaflet.version>1.9.4</leaflet.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>preact</artifactId>
      <version>${preact.version}</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>leaflet</artifactId>
      <version>${leaflet.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/console</directory>
        <targetPath>META-INF/resources/console</targetPath>
        <excludes>
          <exclude>index.html</exclude>
        </excludes>
      </resource>
      <!-- Filtered, to get the WebJars' versions into their paths. -->
      <resource>
        <directory>src/main/console</directory>
        <targetPath>META-INF/resources/console</targetPath>
        <filtering>true</filtering>
        <includes>
          <include>index.html</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
