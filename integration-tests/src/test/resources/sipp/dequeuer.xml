<?xml version="1.0" encoding="UTF-8"?>
<!-- An outside PSAP that takes every call, answers keep-alives, and knows no event package. -->
<scenario name="dequeuer">
  <recv request="OPTIONS" optional="true" next="options"/>
  <recv request="SUBSCRIBE" optional="true" next="subscribe"/>
  <recv request="INVITE">
    <action>
      <ereg regexp="History-Info: [^\r]*Reason=SIP%3Bcause%3D[0-9]+" search_in="msg" assign_to="history"/>
      <log message="call [$history]"/>
    </action>
  </recv>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_Record-Route:]
    [last_From:]
    [last_To:];tag=[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:taker@[local_ip]:[local_port];transport=[transport]>
    Content-Length: 0

  ]]></send>
  <recv request="ACK"/>
  <recv request="BYE"/>
  <send next="end"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0

  ]]></send>

  <label id="options"/>
  <send next="end"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0

  ]]></send>

  <label id="subscribe"/>
  <send><![CDATA[
    SIP/2.0 489 Bad Event
    [last_Via:]
    [last_From:]
    [last_To:];tag=[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0

  ]]></send>

  <label id="end"/>
  <nop/>
</scenario>
