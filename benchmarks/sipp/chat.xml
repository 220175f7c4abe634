<?xml version="1.0" encoding="UTF-8"?>
<!-- A chat with the built-in PSAP: a start, "turns" texts or, with "heartbeats" set, heartbeats with a location, and a stop. -->
<scenario name="chat">
  <Global variables="turns,heartbeats"/>
  <send retrans="500"><![CDATA[
    MESSAGE urn:service:sos SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK[pid]x[call_number]x[cseq]
    Max-Forwards: 70
    From: <sip:chat[pid]x[call_number]@load.example>;tag=1
    To: <urn:service:sos>
    Call-ID: [call_id]
    CSeq: [cseq] MESSAGE
    Call-Info: <urn:emergency:uid:callid:chat[pid]x[call_number]:load.example>;purpose=EmergencyCallData.CallId
    Call-Info: <urn:emergency:uid:msgid:[cseq]:load.example>;purpose=EmergencyCallData.MsgId
    Call-Info: <urn:emergency:uid:msgtype:257:load.example>;purpose=EmergencyCallData.MsgType
    Geolocation: <cid:here@load.example>
    Content-Type: multipart/mixed; boundary=part
    Content-Length: [len]

    --part
    Content-Type: application/pidf+xml
    Content-ID: <here@load.example>

    <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:chat@load.example">
    <tuple id="t"><status><gp:geopriv><gp:location-info><gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
    <gml:pos>[field0] [field1]</gml:pos><gs:radius uom="urn:ogc:def:uom:EPSG::9001">1[cseq]</gs:radius></gs:Circle>
    </gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>
    --part--
  ]]></send>
  <recv response="200" timeout="32000"/>
  <nop><action>
    <todouble assign_to="left" variable="turns"/>
    <todouble assign_to="kind" variable="heartbeats"/>
    <test assign_to="beats" variable="kind" compare="equal" value="1"/>
  </action></nop>
  <label id="turn"/>
  <pause/>
  <nop next="heartbeat" test="beats"/>
  <send retrans="500"><![CDATA[
    MESSAGE urn:service:sos SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK[pid]x[call_number]x[cseq]
    Max-Forwards: 70
    From: <sip:chat[pid]x[call_number]@load.example>;tag=1
    To: <urn:service:sos>
    Call-ID: [call_id]
    CSeq: [cseq] MESSAGE
    Call-Info: <urn:emergency:uid:callid:chat[pid]x[call_number]:load.example>;purpose=EmergencyCallData.CallId
    Call-Info: <urn:emergency:uid:msgid:[cseq]:load.example>;purpose=EmergencyCallData.MsgId
    Call-Info: <urn:emergency:uid:msgtype:259:load.example>;purpose=EmergencyCallData.MsgType
    Content-Type: text/plain
    Content-Length: [len]

    Message [cseq]
  ]]></send>
  <recv response="200" timeout="32000"/>
  <nop next="count"/>
  <label id="heartbeat"/>
  <send retrans="500"><![CDATA[
    MESSAGE urn:service:sos SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK[pid]x[call_number]x[cseq]
    Max-Forwards: 70
    From: <sip:chat[pid]x[call_number]@load.example>;tag=1
    To: <urn:service:sos>
    Call-ID: [call_id]
    CSeq: [cseq] MESSAGE
    Call-Info: <urn:emergency:uid:callid:chat[pid]x[call_number]:load.example>;purpose=EmergencyCallData.CallId
    Call-Info: <urn:emergency:uid:msgid:[cseq]:load.example>;purpose=EmergencyCallData.MsgId
    Call-Info: <urn:emergency:uid:msgtype:260:load.example>;purpose=EmergencyCallData.MsgType
    Geolocation: <cid:here@load.example>
    Content-Type: multipart/mixed; boundary=part
    Content-Length: [len]

    --part
    Content-Type: application/pidf+xml
    Content-ID: <here@load.example>

    <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:chat@load.example">
    <tuple id="t"><status><gp:geopriv><gp:location-info><gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
    <gml:pos>[field0] [field1]</gml:pos><gs:radius uom="urn:ogc:def:uom:EPSG::9001">1[cseq]</gs:radius></gs:Circle>
    </gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>
    --part--
  ]]></send>
  <recv response="200" timeout="32000"/>
  <label id="count"/>
  <nop next="turn" test="more"><action>
    <subtract assign_to="left" value="1"/>
    <test assign_to="more" variable="left" compare="greater_than" value="0"/>
  </action></nop>
  <send retrans="500"><![CDATA[
    MESSAGE urn:service:sos SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK[pid]x[call_number]x[cseq]
    Max-Forwards: 70
    From: <sip:chat[pid]x[call_number]@load.example>;tag=1
    To: <urn:service:sos>
    Call-ID: [call_id]
    CSeq: [cseq] MESSAGE
    Call-Info: <urn:emergency:uid:callid:chat[pid]x[call_number]:load.example>;purpose=EmergencyCallData.CallId
    Call-Info: <urn:emergency:uid:msgid:[cseq]:load.example>;purpose=EmergencyCallData.MsgId
    Call-Info: <urn:emergency:uid:msgtype:258:load.example>;purpose=EmergencyCallData.MsgType
    Content-Type: text/plain
    Content-Length: [len]

    Thank you
  ]]></send>
  <recv response="200" timeout="32000"/>
</scenario>
