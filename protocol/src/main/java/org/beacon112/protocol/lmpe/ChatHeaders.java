package org.beacon112.protocol.lmpe;

import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Identifier;
import org.jspecify.annotations.Nullable;

/**
 * What a MESSAGE's Call-Info says of its place in a chat (TS 103 698, 6.1.2.7).
 *
 * @param callId the Call Identifier, as the client wrote it
 * @param messageId usually a number; old DEC112 clients send a time
 * @param type {@link MessageType#UNKNOWN} where none is given
 */
public record ChatHeaders(@Nullable String callId, @Nullable String messageId, MessageType type, Spelling spelling) {
    private static final int MAX_CODE_DIGITS = 5;

    public static ChatHeaders read(List<CallInfo> infos) {
        String callId = Identifier.CALL.find(infos).orElse(null);
        Spelling spelling = Optional.ofNullable(callId).flatMap(Spelling::of).orElse(Spelling.STANDARD);
        String messageId = null;
        MessageType type = MessageType.UNKNOWN;
        for (CallInfo info : infos) {
            Spelling spelt = Spelling.of(info.uri()).orElse(null);
            if (spelt == null) {
                continue;
            }
            String code = spelt.value(info.uri(), "msgtype:");
            String value = code == null ? spelt.value(info.uri(), "msgid:") : code;
            if (value == null) {
                continue;
            }
            if (spelling == Spelling.STANDARD) {
                spelling = spelt;
            }
            // The example in 6.2.8 puts a type in a msgid URN.
            boolean isType =
                    code != null || Ascii.has(info.purpose(), info.purpose().length() - "msgtype".length(), "msgtype");
            if (isType && type == MessageType.UNKNOWN && Ascii.isDigits(value, MAX_CODE_DIGITS)) {
                type = MessageType.of(Integer.parseInt(value));
            } else if (!isType && messageId == null) {
                messageId = value;
            }
        }
        return new ChatHeaders(callId, messageId, type, spelling);
    }
}
