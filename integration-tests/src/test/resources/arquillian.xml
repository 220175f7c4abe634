<?xml version="1.0" encoding="UTF-8"?>
<!-- SharedServer sets these properties before Arquillian reads this file. -->
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <container qualifier="shared" default="true">
    <configuration>
      <property name="jbossHome">${it.home}/wildfly</property>
      <property name="modulePath">${it.home}/server/modules${path.separator}${it.home}/wildfly/modules</property>
      <property name="javaVmArguments">-Xmx1g -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=160m "-Djboss.server.base.dir=${it.base}" "-Djboss.server.log.dir=${it.log}"</property>
      <property name="jbossArguments">"--properties=${it.base}/configuration/server.properties"</property>
      <property name="managementPort">${it.management}</property>
      <property name="startupTimeoutInSeconds">180</property>
    </configuration>
  </container>
</arquillian>
