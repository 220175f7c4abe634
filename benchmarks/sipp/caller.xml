<?xml version="1.0" encoding="UTF-8"?>
<!-- One LMPE start message with a PIDF-LO circle. The injection file gives latitude and longitude. -->
<scenario name="caller">
  <send retrans="500" start_rtd="1"><![CDATA[
    MESSAGE urn:service:sos SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:caller[call_number]@load.example>;tag=[call_number]
    To: <urn:service:sos>
    Call-ID: [call_id]
    CSeq: 1 MESSAGE
    Call-Info: <urn:emergency:uid:callid:load[pid]x[call_number]:load.example>;purpose=EmergencyCallData.CallId
    Call-Info: <urn:emergency:uid:msgid:1:load.example>;purpose=EmergencyCallData.MsgId
    Call-Info: <urn:emergency:uid:msgtype:257:load.example>;purpose=EmergencyCallData.MsgType
    Geolocation: <cid:here@load.example>
    Geolocation-Routing: yes
    Content-Type: multipart/mixed; boundary=part
    Content-Length: [len]

    --part
    Content-Type: text/plain; charset=utf-8

    Help
    --part
    Content-Type: application/pidf+xml
    Content-ID: <here@load.example>

    <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0" entity="pres:caller@load.example">
    <tuple id="t"><status><gp:geopriv><gp:location-info><gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
    <gml:pos>[field0] [field1]</gml:pos><gs:radius uom="urn:ogc:def:uom:EPSG::9001">50</gs:radius></gs:Circle>
    </gp:location-info><gp:usage-rules/><gp:method>GPS</gp:method></gp:geopriv></status></tuple></presence>
    --part--
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" timeout="32000" rtd="1"/>
</scenario>
