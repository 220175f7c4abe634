package org.beacon112.protocol.lmpe;

import java.util.Optional;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.sip.CallInfo;
import org.jspecify.annotations.Nullable;

/** How a client writes a chat's Call-Info. Deployed clients understand only their own, so each is answered in it. */
public enum Spelling {
    /** TS 103 698, 6.1.2.7. */
    STANDARD("urn:emergency:uid:", "EmergencyCallData."),
    /** ng112-js in its ETSI flavour. */
    SERVICE_UID("urn:emergency:service:uid:", "EmergencyCallData."),
    DEC112("urn:dec112:uid:", "dec112-");

    private static final int MAX_VALUE = 100;
    private static final Spelling[] ALL = values();

    private final String urnPrefix;
    private final String purposePrefix;

    Spelling(String urnPrefix, String purposePrefix) {
        this.urnPrefix = urnPrefix;
        this.purposePrefix = purposePrefix;
    }

    static Optional<Spelling> of(String urn) {
        for (Spelling spelling : ALL) {
            if (Ascii.has(urn, 0, spelling.urnPrefix)) {
                return Optional.of(spelling);
            }
        }
        return Optional.empty();
    }

    /** The value in such a URN as {@code urn:emergency:uid:msgid:1:app.example}, if it is of that kind. It may hold colons. */
    @Nullable
    String value(String urn, String kind) {
        int start = urnPrefix.length() + kind.length();
        if (!Ascii.has(urn, urnPrefix.length(), kind)) {
            return null;
        }
        int element = urn.lastIndexOf(':');
        int end = element > start ? element : urn.length();
        return end > start && end - start <= MAX_VALUE ? urn.substring(start, end) : null;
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
