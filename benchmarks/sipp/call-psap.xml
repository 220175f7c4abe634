<?xml version="1.0" encoding="UTF-8"?>
<!-- An outside PSAP that answers every call and MESSAGE. Over UDP a proxy may let the BYE overtake the ACK. -->
<scenario name="call-psap">
  <recv request="MESSAGE" optional="true" next="accept"/>
  <recv request="INVITE"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_Record-Route:]
    [last_From:]
    [last_To:];tag=[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:psap@[local_ip]:[local_port];transport=[transport]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=- 1 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [local_ip]
    t=0 0
    m=audio 9 RTP/AVP 8
  ]]></send>
  <recv request="ACK" optional="true"/>
  <recv request="BYE"/>
  <label id="accept"/>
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
