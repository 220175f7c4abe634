<?xml version="1.0" encoding="UTF-8"?>
<!-- WildFly with the subsystems that Beacon112 uses, and no management port. "beacon run" sets the properties. -->
<server xmlns="urn:jboss:domain:community:20.0">
  <extensions>
    <extension module="org.jboss.as.connector"/>
    <extension module="org.jboss.as.deployment-scanner"/>
    <extension module="org.jboss.as.ee"/>
    <extension module="org.jboss.as.ejb3"/>
    <extension module="org.jboss.as.jaxrs"/>
    <extension module="org.jboss.as.jpa"/>
    <extension module="org.jboss.as.logging"/>
    <extension module="org.jboss.as.naming"/>
    <extension module="org.jboss.as.transactions"/>
    <extension module="org.jboss.as.weld"/>
    <extension module="org.wildfly.extension.bean-validation"/>
    <extension module="org.wildfly.extension.elytron"/>
    <extension module="org.wildfly.extension.io"/>
    <extension module="org.wildfly.extension.undertow"/>
  </extensions>
  <profile>
    <subsystem xmlns="urn:jboss:domain:logging:8.0">
      <size-rotating-file-handler name="FILE" autoflush="true">
        <formatter>
          <named-formatter name="LINES"/>
        </formatter>
        <file relative-to="jboss.server.log.dir" path="server.log"/>
        <rotate-size value="20m"/>
        <max-backup-index value="10"/>
        <append value="true"/>
      </size-rotating-file-handler>
      <logger category="org.beacon112">
        <level name="INFO"/>
      </logger>
      <logger category="org.flywaydb.core.internal.command.DbMigrate">
        <level name="INFO"/>
      </logger>
      <!-- These quote a failed statement's values: callers' text and locations. We log the failure without them. -->
      <logger category="org.hibernate.engine.jdbc.spi.SqlExceptionHelper">
        <level name="OFF"/>
      </logger>
      <logger category="org.hibernate.orm.jdbc.batch">
        <level name="OFF"/>
      </logger>
      <logger category="com.arjuna.ats.arjuna">
        <level name="ERROR"/>
      </logger>
      <!-- It gives a stack trace for each try to connect. We log an outage once, with its cause. -->
      <logger category="org.jboss.jca.core.connectionmanager.pool.strategy.OnePool">
        <level name="ERROR"/>
      </logger>
      <!-- It warns that HTTP sessions, which we do not use, have no cluster routing. -->
      <logger category="org.wildfly.clustering.web.undertow">
        <level name="ERROR"/>
      </logger>
      <!-- It warns of XNIO, whose types are part of Undertow's public ones. -->
      <logger category="org.jboss.as.dependency.private">
        <level name="ERROR"/>
      </logger>
      <root-logger>
        <level name="WARN"/>
        <handlers>
          <handler name="FILE"/>
        </handlers>
      </root-logger>
      <formatter name="LINES">
        <custom-formatter class="org.beacon112.settings.log.LogLines" module="org.beacon112.log"/>
      </formatter>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:bean-validation:1.0"/>
    <subsystem xmlns="urn:jboss:domain:datasources:7.2">
      <datasources>
        <datasource jndi-name="java:/jdbc/beacon112" pool-name="beacon112">
          <connection-url>${beacon112.database.url}</connection-url>
          <driver>${beacon112.database.driver}</driver>
          <pool>
            <min-pool-size>2</min-pool-size>
            <max-pool-size>16</max-pool-size>
          </pool>
          <validation>
            <valid-connection-checker class-name="org.jboss.jca.adapters.jdbc.extensions.novendor.JDBC4ValidConnectionChecker">
              <!-- Each kept connection to a primary that has vanished takes so many seconds to be found out. -->
              <config-property name="pingTimeOut">1</config-property>
            </valid-connection-checker>
            <validate-on-match>true</validate-on-match>
          </validation>
          <timeout>
            <blocking-timeout-millis>5000</blocking-timeout-millis>
          </timeout>
          <statement>
            <prepared-statement-cache-size>64</prepared-statement-cache-size>
          </statement>
        </datasource>
        <drivers>
          <driver name="h2" module="org.beacon112.jdbc">
            <driver-class>org.h2.Driver</driver-class>
          </driver>
          <driver name="postgresql" module="org.beacon112.jdbc">
            <driver-class>org.postgresql.Driver</driver-class>
          </driver>
        </drivers>
      </datasources>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:deployment-scanner:2.0">
      <deployment-scanner path="deployments" relative-to="jboss.server.base.dir" scan-interval="0"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:ee:6.0">
      <concurrent>
        <context-services>
          <context-service name="default" jndi-name="java:jboss/ee/concurrency/context/default"/>
        </context-services>
        <managed-thread-factories>
          <managed-thread-factory name="default" jndi-name="java:jboss/ee/concurrency/factory/default" context-service="default"/>
        </managed-thread-factories>
        <managed-executor-services>
          <managed-executor-service name="default" jndi-name="java:jboss/ee/concurrency/executor/default" context-service="default"/>
        </managed-executor-services>
        <managed-scheduled-executor-services>
          <managed-scheduled-executor-service name="default" jndi-name="java:jboss/ee/concurrency/scheduler/default" context-service="default" core-threads="4"/>
        </managed-scheduled-executor-services>
      </concurrent>
      <default-bindings context-service="java:jboss/ee/concurrency/context/default"
        managed-executor-service="java:jboss/ee/concurrency/executor/default"
        managed-scheduled-executor-service="java:jboss/ee/concurrency/scheduler/default"
        managed-thread-factory="java:jboss/ee/concurrency/factory/default"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:ejb3:10.0">
      <session-bean>
        <singleton default-access-timeout="5000"/>
      </session-bean>
      <timer-service thread-pool-name="default" default-data-store="default">
        <data-stores>
          <file-data-store name="default" path="timer-service-data" relative-to="jboss.server.data.dir"/>
        </data-stores>
      </timer-service>
      <thread-pools>
        <thread-pool name="default">
          <max-threads count="4"/>
        </thread-pool>
      </thread-pools>
      <log-system-exceptions value="true"/>
    </subsystem>
    <subsystem xmlns="urn:wildfly:elytron:community:18.0">
      <providers>
        <provider-loader name="beacon112" module="org.beacon112.tls" class-names="org.beacon112.settings.tls.HttpsProvider"/>
      </providers>
      <tls>
        <!-- The provider holds the key and the trust. The schema asks for a key manager all the same. -->
        <key-stores>
          <key-store name="empty">
            <credential-reference clear-text="unused"/>
            <implementation type="PKCS12"/>
          </key-store>
        </key-stores>
        <key-managers>
          <key-manager name="empty" key-store="empty">
            <credential-reference clear-text="unused"/>
          </key-manager>
        </key-managers>
        <server-ssl-contexts>
          <!-- The suites of TS 103 479, annex C.5. -->
          <server-ssl-context name="beacon112" providers="beacon112" key-manager="empty" want-client-auth="true" protocols="TLSv1.3 TLSv1.2"
            cipher-suite-names="TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384:TLS_CHACHA20_POLY1305_SHA256"
            cipher-suite-filter="ECDHE-ECDSA-AES128-GCM-SHA256:ECDHE-RSA-AES128-GCM-SHA256:ECDHE-ECDSA-AES256-GCM-SHA384:ECDHE-RSA-AES256-GCM-SHA384:ECDHE-ECDSA-CHACHA20-POLY1305:ECDHE-RSA-CHACHA20-POLY1305:DHE-RSA-AES128-GCM-SHA256:DHE-RSA-AES256-GCM-SHA384"/>
        </server-ssl-contexts>
      </tls>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:io:4.0" default-worker="default">
      <worker name="default"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:jaxrs:5.0"/>
    <subsystem xmlns="urn:jboss:domain:jca:6.0">
      <archive-validation enabled="false"/>
      <bean-validation enabled="false"/>
      <default-workmanager>
        <short-running-threads>
          <core-threads count="1"/>
          <queue-length count="50"/>
          <max-threads count="4"/>
        </short-running-threads>
        <long-running-threads>
          <core-threads count="1"/>
          <queue-length count="50"/>
          <max-threads count="4"/>
        </long-running-threads>
      </default-workmanager>
      <cached-connection-manager/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:jpa:1.1">
      <jpa default-extended-persistence-inheritance="DEEP"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:naming:2.0"/>
    <subsystem xmlns="urn:jboss:domain:transactions:6.0">
      <core-environment node-identifier="beacon112">
        <process-id>
          <uuid/>
        </process-id>
      </core-environment>
      <recovery-environment socket-binding="unused-recovery" status-socket-binding="unused-status"/>
      <object-store path="tx-object-store" relative-to="jboss.server.data.dir"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:undertow:community:14.0" default-virtual-host="default-host"
      default-servlet-container="default" default-server="default-server">
      <byte-buffer-pool name="default"/>
      <buffer-cache name="default"/>
      <server name="default-server">
        <!-- Each route states its own limit on the body; this one is only above them all. -->
        <http-listener name="default" socket-binding="http" max-post-size="2147483648" max-header-size="16384" request-parse-timeout="30000" max-connections="10000"/>
        <https-listener name="https" socket-binding="https" ssl-context="beacon112" max-post-size="2147483648" max-header-size="16384" request-parse-timeout="30000" max-connections="10000"/>
        <host name="default-host" alias="localhost" default-response-code="503">
          <!-- It never applies, but starts the host early, which then holds requests until the application is up. Else they get 404. -->
          <filter-ref name="nothing" predicate="false"/>
        </host>
      </server>
      <servlet-container name="default" stack-trace-on-error="none">
        <websockets/>
      </servlet-container>
      <filters>
        <response-header name="nothing" header-name="X-Nothing" header-value="nothing"/>
      </filters>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:weld:5.0"/>
  </profile>
  <interfaces>
    <interface name="public">
      <inet-address value="${beacon112.http.address}"/>
    </interface>
  </interfaces>
  <socket-binding-group name="sockets" default-interface="public">
    <socket-binding name="http" port="${beacon112.http.port}"/>
    <socket-binding name="https" port="${beacon112.https.port}"/>
    <socket-binding name="unused-recovery" port="0"/>
    <socket-binding name="unused-status" port="0"/>
  </socket-binding-group>
</server>
