<?xml version="1.0" encoding="UTF-8"?>
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <ear-subdeployments-isolated>false</ear-subdeployments-isolated>
  <deployment>
    <dependencies>
      <module name="jdk.unsupported" export="true"/>
      <module name="org.jboss.xnio" export="true"/>
      <module name="org.beacon112.jdbc" export="true"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
