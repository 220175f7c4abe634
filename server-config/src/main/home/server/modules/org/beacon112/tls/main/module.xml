<?xml version="1.0" encoding="UTF-8"?>
<!-- The HTTPS listener starts before the EAR, and so needs its own copy of the code that reloads certificates. -->
<module xmlns="urn:jboss:module:1.9" name="org.beacon112.tls">
  <resources>
    <resource-root path="../../../../../../lib/beacon112-settings.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
  </dependencies>
</module>
