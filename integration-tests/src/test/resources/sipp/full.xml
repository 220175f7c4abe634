<?xml version="1.0" encoding="UTF-8"?>
<!-- An outside PSAP that is full. -->
<scenario name="full">
  <recv request="INVITE">
    <action>
      <log message="call"/>
    </action>
  </recv>
  <send retrans="500"><![CDATA[
    SIP/2.0 486 Busy Here
    [last_Via:]
    [last_From:]
    [last_To:];tag=[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0

  ]]></send>
  <recv request="ACK"/>
</scenario>
