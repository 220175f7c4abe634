<?xml version="1.0" encoding="UTF-8"?>
<scenario name="Subscribes to a queue's state, is notified twice, and unsubscribes">
  <send retrans="500"><![CDATA[
    SUBSCRIBE sip:[service]@[remote_ip]:[remote_port] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:esrp@upstream.example>;tag=[call_number]
    To: <sip:[service]@[remote_ip]:[remote_port]>
    Call-ID: [call_id]
    CSeq: 1 SUBSCRIBE
    Contact: <sip:esrp@[local_ip]:[local_port]>
    Event: emergency-QueueState;min-rate=1
    Accept: application/emergencyCallData.QueueState+json
    Expires: 120
    Content-Length: 0
  ]]></send>
  <recv response="200" rrs="true">
    <action><ereg regexp="^ *120$" search_in="hdr" header="Expires:" check_it="true" assign_to="seen"/></action>
  </recv>
  <recv request="NOTIFY">
    <action>
      <ereg regexp="active;expires=120;max-rate=1;min-rate=1" search_in="hdr" header="Subscription-State:" check_it="true" assign_to="seen"/>
      <ereg regexp="queueState.*queueMaxLength.:1000" search_in="body" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Event: emergency-QueueState;min-rate=1
    Content-Length: 0
  ]]></send>
  <recv request="NOTIFY">
    <action><ereg regexp="&lt;.*" search_in="hdr" header="From:" check_it="true" assign_to="notifier"/></action>
  </recv>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Event: emergency-QueueState;min-rate=0.01
    Content-Length: 0
  ]]></send>
  <send retrans="500"><![CDATA[
    SUBSCRIBE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From: <sip:esrp@upstream.example>;tag=[call_number]
    To: [$notifier]
    Call-ID: [call_id]
    CSeq: 2 SUBSCRIBE
    Event: emergency-QueueState
    Expires: 0
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
  <recv request="NOTIFY">
    <action><ereg regexp="terminated" search_in="hdr" header="Subscription-State:" check_it="true" assign_to="seen"/></action>
  </recv>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
</scenario>
