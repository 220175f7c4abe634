<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beacon112</groupId>
    <artifactId>beacon112</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>beacon112-cli</artifactId>
  <description>The beacon command</description>

  <dependencies>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-media</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-settings</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.beacon112</groupId>
      <artifactId>beacon112-persistence</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
      <version>1.83</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.parsson</groupId>
      <artifactId>parsson</artifactId>
      <version>1.1.7</version>
    </dependency>
  </dependencies>
</project>
