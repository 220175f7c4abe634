<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beacon112</groupId>
    <artifactId>beacon112</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>beacon112-sip-app</artifactId>
  <description>The SIP servlets of BCF, ESRP and PSAP</description>

  <dependencies>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-media</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-ejb</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-sip-container</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jakarta.platform</groupId>
      <artifactId>jakarta.jakartaee-api</artifactId>
    </dependency>
  </dependencies>
</project>
