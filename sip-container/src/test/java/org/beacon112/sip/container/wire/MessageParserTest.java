package org.beacon112.sip.container.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gov.nist.core.CommonLogger;
import gov.nist.javax.sip.message.SIPMessage;
import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.beacon112.sip.container.log.StackLog;

class MessageParserTest {
    private static final String HEAD = """
            INVITE sip:112@app.example;user=phone SIP/2.0\r
            Via: SIP/2.0/UDP [2001:db8::1]:5060;branch=z9hG4bK1;rport\r
            From: "A" <tel:+41790000000;ext=1>;tag=1\r
            To: <urn:service:sos>\r
            Call-ID: 1@app.example\r
            CSeq: 1 INVITE\r
            Contact: "A" <sip:a@b.example;transport=ws>;+sip.instance="<urn:uuid:1>", <sip:c@d>\r
            Route: <sip:e@f;lr>, <sip:g;lr>\r
            Record-Route: <sip:h;lr>\r
            Accept-Language: de;q=0.9, fr\r
            Event: presence;id=1\r
            Replaces: 1;to-tag=2;from-tag=3\r
            WWW-Authenticate: Digest realm="a", nonce="b"\r
            """;

    static {
        CommonLogger.legacyLogger = new StackLog();
    }

    @Property(seed = "112", tries = 10_000)
    void aDamagedHeadIsReadOrRefusedWithACause(
            @ForAll @IntRange(max = 400) int position,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll
                    @StringLength(max = 6)
                    @Chars({
                        '<', '>', '"', '\\', ';', ':', ',', '@', '=', '[', '(', '%', '?', ' ', '\r', '\n', '\0', 'é',
                        '1', 'a'
                    })
                    String inserted) {
        byte[] bytes = (HEAD.substring(0, position) + inserted + HEAD.substring(position + cut)).getBytes(ISO_8859_1);
        try {
            SIPMessage message = (SIPMessage)
                    MessageParser.parse(Head.of(bytes), new byte[0]).clone();
            assertThat(new String(MessageEncoder.encode(message), UTF_8))
                    .containsOnlyOnce("\r\n\r\n")
                    .contains("\r\nFrom: ", "\r\nTo: ");
        } catch (ParseException e) {
            assertThat(e).hasMessageMatching("[A-Za-z -]+");
        }
    }

    @Property(seed = "112", tries = 300)
    void textHeadersAndBodiesSurviveARoundTrip(
            @ForAll @Size(max = 5) List<@CharRange(from = '!', to = '龥') @StringLength(max = 30) String> values,
            @ForAll byte[] body)
            throws ParseException {
        StringBuilder head = new StringBuilder(HEAD);
        values.forEach(value -> head.append("Call-Info: ").append(value).append("\r\n"));
        SIPMessage message = MessageParser.parse(Head.of(head.toString().getBytes(UTF_8)), body);
        byte[] encoded = MessageEncoder.encode((SIPMessage) message.clone());
        int headLength = encoded.length - body.length;
        Head again = Head.of(Arrays.copyOf(encoded, headLength));
        assertThat(Headers.values(MessageParser.parse(again, body), "Call-Info"))
                .isEqualTo(values.stream().map(String::strip).toList());
        assertThat(again.contentLength()).isEqualTo(body.length);
        assertThat(Arrays.copyOfRange(encoded, headLength, encoded.length)).isEqualTo(body);
    }
}
