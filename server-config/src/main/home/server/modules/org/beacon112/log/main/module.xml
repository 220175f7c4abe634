<?xml version="1.0" encoding="UTF-8"?>
<!-- The log starts before the EAR, and so needs its own copy of the code that formats it. -->
<module xmlns="urn:jboss:module:1.9" name="org.beacon112.log">
  <resources>
    <resource-root path="../../../../../../lib/beacon112-settings.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
  </dependencies>
</module>
