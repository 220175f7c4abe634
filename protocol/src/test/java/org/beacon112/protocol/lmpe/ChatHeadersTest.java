package org.beacon112.protocol.lmpe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Identifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChatHeadersTest {
    private static ChatHeaders read(String... lines) {
        return ChatHeaders.read(CallInfo.of(name -> List.of(lines)));
    }

    @Test
    void readsTheEtsiFlavourOfNg112Js() {
        assertThat(read(
                        "<urn:emergency:uid:callid:abc:app.example>; purpose=EmergencyCallData.CallId",
                        "<urn:emergency:service:uid:msgid:7:app.example>; purpose=EmergencyCallData.MsgId,"
                                + "<urn:emergency:service:uid:msgtype:388:app.example>; purpose=x"))
                .isEqualTo(new ChatHeaders(
                        "urn:emergency:uid:callid:abc:app.example",
                        "7",
                        MessageType.HEARTBEAT_INACTIVE,
                        Spelling.SERVICE_UID));
    }

    @Test
    void readsATimeAsMessageIdWhateverThePurpose() {
        assertThat(read(
                        "<urn:dec112:clientversion:1>",
                        "<urn:dec112:uid:msgid:2020-01-01T10:20:30Z:app.example>;purpose=dec112-MessageId",
                        "<urn:dec112:uid:msgtype:22:app.example>;purpose=dec112-MessageTyp"))
                .isEqualTo(new ChatHeaders(null, "2020-01-01T10:20:30Z", MessageType.IN_CHAT, Spelling.DEC112));
    }

    @Test
    void readsATypeInAMessageIdUrn() {
        assertThat(read("<urn:emergency:uid:msgid:448:x>;purpose=EmergencyCallData.MsgType"))
                .isEqualTo(new ChatHeaders(null, null, MessageType.GENERIC, Spelling.STANDARD));
    }

    @ParameterizedTest
    @CsvSource({
        "29, START",
        "21, START",
        "18, IN_CHAT",
        "2, HEARTBEAT",
        "6, HEARTBEAT",
        "19, STOP",
        "999, UNKNOWN",
        "99999999999, UNKNOWN",
        "start, UNKNOWN"
    })
    void readsTypeCodes(String code, MessageType type) {
        assertThat(read("<urn:dec112:uid:msgtype:" + code + ":x>").type()).isEqualTo(type);
    }

    @Test
    void ignoresAnOverlongCallIdentifier() {
        assertThat(read("<urn:emergency:uid:callid:" + "a".repeat(300) + ":x>").callId())
                .isNull();
    }

    @Property(seed = "112", tries = 200)
    void whatIsWrittenIsRead(
            @ForAll Spelling spelling, @ForAll("sent") MessageType type, @ForAll @IntRange(min = 1) int id) {
        String callId = Identifier.CALL.generate("bcf.example");
        assertThat(read(
                        spelling.callId(callId).toString(),
                        spelling.messageId(id, "psap.example").toString(),
                        spelling.messageType(type, "psap.example").toString()))
                .isEqualTo(new ChatHeaders(callId, Integer.toString(id), type, spelling));
    }

    @Provide
    Arbitrary<MessageType> sent() {
        return Arbitraries.of(MessageType.START, MessageType.IN_CHAT, MessageType.STOP, MessageType.HEARTBEAT);
    }
}
