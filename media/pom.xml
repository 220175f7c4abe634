<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beacon112</groupId>
    <artifactId>beacon112</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>beacon112-media</artifactId>
  <description>RTP, SRTP, WebRTC, real-time text, MSRP, mixing and relaying</description>

  <dependencies>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-handler</artifactId>
      <version>${netty.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bctls-jdk18on</artifactId>
      <version>1.83</version>
    </dependency>
  </dependencies>
</project>
