package org.beacon112.protocol.lmpe;

import java.util.Arrays;
import java.util.Optional;
import org.beacon112.protocol.sip.CallInfo;

/** How a client writes a chat's Call-Info. Deployed clients understand only their own, so each is answered in it. */
public enum Spelling {
    /** TS 103 698, 6.1.2.7. */
    STANDARD("urn:emergency:uid:", "EmergencyCallData."),
    /** ng112-js in its ETSI flavour. */
    SERVICE_UID("urn:emergency:service:uid:", "EmergencyCallData."),
    DEC112("urn:dec112:uid:", "dec112-");

    private final String urnPrefix;
    private final String purposePrefix;

    Spelling(String urnPrefix, String purposePrefix) {
        this.urnPrefix = urnPrefix;
        this.purposePrefix = purposePrefix;
    }

    static Optional<Spelling> of(String urn) {
        return Arrays.stream(values())
                .filter(spelling -> urn.regionMatches(true, 0, spelling.urnPrefix, 0, spelling.urnPrefix.length()))
                .findFirst();
    }

    /** What follows the prefix, such as {@code msgid:1:app.example}. */
    String rest(String urn) {
        return urn.substring(urnPrefix.length());
    }

    public CallInfo callId(String urn) {
        return new CallInfo(urn, purposePrefix + "CallId");
    }

    public CallInfo messageId(long id, String element) {
        return new CallInfo(urnPrefix + "msgid:" + id + ":" + element, purposePrefix + "MsgId");
    }

    public CallInfo messageType(MessageType type, String element) {
        int code = this == DEC112 ? type.dec112Code() : type.code();
        return new CallInfo(urnPrefix + "msgtype:" + code + ":" + element, purposePrefix + "MsgType");
    }
}
