<?xml version="1.0" encoding="UTF-8"?>
<!-- Opens a chat without a location, which then waits at the default route's desk. -->
<scenario name="waiting">
  <send><![CDATA[
    MESSAGE urn:service:sos SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:caller[call_number]@load.example>;tag=[call_number]
    To: <urn:service:sos>
    Call-ID: [call_id]
    CSeq: 1 MESSAGE
    Call-Info: <urn:emergency:uid:callid:waiting[call_number]:load.example>;purpose=EmergencyCallData.CallId
    Call-Info: <urn:emergency:uid:msgtype:257:load.example>;purpose=EmergencyCallData.MsgType
    Content-Type: text/plain
    Content-Length: [len]

    Help
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" timeout="32000"/>
</scenario>
