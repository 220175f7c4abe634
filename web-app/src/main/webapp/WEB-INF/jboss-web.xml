<?xml version="1.0" encoding="UTF-8"?>
<jboss-web xmlns="http://www.jboss.com/xml/ns/javaee" version="14.1">
  <!-- Gives servlets the client's certificate. WildFly leaves it out where there is no security domain. -->
  <http-handler>
    <class-name>io.undertow.servlet.handlers.security.SSLInformationAssociationHandler</class-name>
    <module>io.undertow.servlet</module>
  </http-handler>
  <http-handler>
    <class-name>org.beacon112.web.SlowPeers</class-name>
  </http-handler>
</jboss-web>
