<?xml version="1.0" encoding="UTF-8"?>
<application xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/application_10.xsd"
  version="10">
  <application-name>beacon112</application-name>
  <module>
    <ejb>beacon112-ejb.jar</ejb>
  </module>
  <module>
    <ejb>beacon112-sip-app.jar</ejb>
  </module>
  <module>
    <web>
      <web-uri>beacon112-web-app.war</web-uri>
      <context-root>/</context-root>
    </web>
  </module>
  <library-directory>lib</library-directory>
</application>
