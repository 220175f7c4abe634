package org.beacon112.protocol.lmpe;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final Pattern ID_OR_TYPE =
            Pattern.compile("(msgid|msgtype):(.{1,100}?)(?::[^:]*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern CODE = Pattern.compile("\\d{1,5}");

    public static ChatHeaders read(List<CallInfo> infos) {
        String callId = Identifier.CALL.find(infos).orElse(null);
        Spelling spelling = Optional.ofNullable(callId).flatMap(Spelling::of).orElse(Spelling.STANDARD);
        String messageId = null;
        MessageType type = MessageType.UNKNOWN;
        for (CallInfo info : infos) {
            Optional<Spelling> spelt = Spelling.of(info.uri());
            Matcher urn = ID_OR_TYPE.matcher(spelt.map(s -> s.rest(info.uri())).orElse(""));
            if (!urn.matches()) {
                continue;
            }
            if (spelling == Spelling.STANDARD) {
                spelling = spelt.orElseThrow();
            }
            // The example in 6.2.8 puts a type in a msgid URN.
            boolean isType = urn.group(1).equalsIgnoreCase("msgtype")
                    || info.purpose().toLowerCase(Locale.ROOT).endsWith("msgtype");
            if (isType
                    && type == MessageType.UNKNOWN
                    && CODE.matcher(urn.group(2)).matches()) {
                type = MessageType.of(Integer.parseInt(urn.group(2)));
            } else if (!isType && messageId == null) {
                messageId = urn.group(2);
            }
        }
        return new ChatHeaders(callId, messageId, type, spelling);
    }
}
