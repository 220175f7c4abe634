<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE glassfish-application PUBLIC "-//GlassFish.org//DTD GlassFish Application Server 3.1 Java EE Application 6.0//EN"
  "http://glassfish.org/dtds/glassfish-application_6_0-1.dtd">
<glassfish-application>
  <!-- Payara has its own versions of Jackson, Nimbus and Woodstox. -->
  <classloading-delegate>false</classloading-delegate>
  <!-- Only our own archives hold beans. -->
  <scanning-exclude>*</scanning-exclude>
  <scanning-include>beacon112-*</scanning-include>
</glassfish-application>
