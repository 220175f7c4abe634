<?xml version="1.0" encoding="UTF-8"?>
<scenario name="Reports an overloaded element once, and then falls silent; knows no other package">
  <recv request="SUBSCRIBE" rrs="true">
    <action>
      <ereg regexp="emergency-ElementState" search_in="hdr" header="Event:" assign_to="wanted"/>
      <ereg regexp="&lt;.*" search_in="hdr" header="From:" assign_to="subscriber"/>
      <ereg regexp="&lt;.*>" search_in="hdr" header="To:" assign_to="resource"/>
    </action>
  </recv>
  <nop next="accept" test="wanted"/>
  <send next="end"><![CDATA[
    SIP/2.0 489 Bad Event
    [last_Via:]
    [last_From:]
    To: [$resource];tag=[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
  <label id="accept"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    To: [$resource];tag=[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:[local_ip]:[local_port]>
    Expires: 600
    Content-Length: 0
  ]]></send>
  <send retrans="500"><![CDATA[
    NOTIFY [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: [$resource];tag=[call_number]
    To: [$subscriber]
    Call-ID: [call_id]
    CSeq: 1 NOTIFY
    Contact: <sip:[local_ip]:[local_port]>
    Event: emergency-ElementState
    Subscription-State: active;expires=600
    Content-Type: application/emergencyCallData.ElementState+json
    Content-Length: [len]

    {"elementState": {"elementId": "psap.example", "state": "Overloaded", "reason": "Storm"}}
  ]]></send>
  <recv response="200"/>
  <label id="end"/>
</scenario>
