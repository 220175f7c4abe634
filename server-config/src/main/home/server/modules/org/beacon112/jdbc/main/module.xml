<?xml version="1.0" encoding="UTF-8"?>
<!-- The drivers hand Hibernate Spatial objects of their own and of JTS, so the EAR must see the same classes. -->
<module xmlns="urn:jboss:module:1.9" name="org.beacon112.jdbc">
  <resources>
    <resource-root path="h2.jar"/>
    <resource-root path="jts-core.jar"/>
    <resource-root path="postgresql.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jdk.net"/>
  </dependencies>
</module>
