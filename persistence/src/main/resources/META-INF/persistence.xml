<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
  version="3.0">
  <persistence-unit name="beacon112" transaction-type="JTA">
    <jta-data-source>jdbc/beacon112</jta-data-source>
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <property name="hibernate.jdbc.batch_size" value="128"/>
      <property name="hibernate.order_inserts" value="true"/>
      <property name="hibernate.order_updates" value="true"/>
      <property name="hibernate.query.in_clause_parameter_padding" value="true"/>
      <property name="jboss.as.jpa.classtransformer" value="false"/>
      <property name="eclipselink.target-database" value="PostgreSQL"/>
      <property name="eclipselink.session.customizer" value="org.beacon112.persistence.eclipselink.PostgisSession"/>
      <property name="eclipselink.weaving" value="false"/>
      <property name="eclipselink.jdbc.batch-writing" value="JDBC"/>
      <property name="eclipselink.jdbc.batch-writing.size" value="128"/>
      <!-- A failed statement's values are callers' text and locations. -->
      <property name="eclipselink.logging.parameters" value="false"/>
      <property name="eclipselink.logging.exceptions" value="false"/>
    </properties>
  </persistence-unit>
</persistence>
