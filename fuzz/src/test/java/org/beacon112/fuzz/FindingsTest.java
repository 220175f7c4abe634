package org.beacon112.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gov.nist.core.CommonLogger;
import gov.nist.javax.sip.message.SIPMessage;
import java.text.ParseException;
import org.beacon112.protocol.additional.AdditionalData;
import org.beacon112.protocol.additional.Block;
import org.beacon112.sip.container.log.StackLog;
import org.beacon112.sip.container.wire.Head;
import org.beacon112.sip.container.wire.Headers;
import org.beacon112.sip.container.wire.MessageEncoder;
import org.beacon112.sip.container.wire.MessageParser;
import org.junit.jupiter.api.Test;

/** The right values for small inputs that once gave wrong ones. */
class FindingsTest {
    static {
        CommonLogger.legacyLogger = new StackLog();
    }

    @Test
    void aCommentThatSpeaksOfGeoprivIsNoLocation() {
        assertThat(AdditionalData.read("<Comment>no geopriv> here</Comment>".getBytes(UTF_8))
                        .comments())
                .extracting(Block.Comment::text)
                .containsExactly("no geopriv> here");
    }

    /** A screen goes by a line's name, and would let it pass. */
    @Test
    void aLineCannotPassForAnotherThatWasNotParsed() throws ParseException {
        SIPMessage message = request("urn:service:sos", "Unparsed-Refer-To: <sip:a@b>", "Refer-To: <");
        assertThat(Headers.values(message, "Refer-To")).containsExactly("<");
        assertThat(encoded(message)).contains("\r\nUnparsed-Refer-To: <sip:a@b>\r\n", "\r\nRefer-To: <\r\n");
    }

    @Test
    void aUrnKeepsItsEscapes() throws ParseException {
        assertThat(encoded(request("urn:service%3Asos%2Efire", "Subject: a")))
                .startsWith("MESSAGE urn:service%3Asos%2Efire SIP/2.0\r\n");
    }

    private static SIPMessage request(String target, String... lines) throws ParseException {
        String head = "MESSAGE " + target + " SIP/2.0\r\n" + String.join("\r\n", lines)
                + "\r\nVia: SIP/2.0/UDP a;branch=z9hG4bK1\r\nCall-ID: 1\r\nCSeq: 1 MESSAGE\r\n";
        return MessageParser.parse(Head.of(head.getBytes(UTF_8)), new byte[0]);
    }

    private static String encoded(SIPMessage message) {
        return new String(MessageEncoder.encode(message), UTF_8);
    }
}
