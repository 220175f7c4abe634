package org.beacon112.sip.container.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.header.ContentLength;
import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.header.SIPHeaderList;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import java.util.Arrays;
import java.util.Iterator;

/**
 * Writes a message: headers in UTF-8 whatever the body's charset, one line for each value, and no line break inside a
 * line, by whichever setter it came.
 */
public final class MessageEncoder {
    private static final String CRLF = "\r\n";

    private MessageEncoder() {}

    public static byte[] encode(SIPMessage message) {
        StringBuilder text =
                new StringBuilder(message instanceof SIPRequest ? 1536 : 512).append(message.getFirstLine());
        endLine(text, 0);
        for (Iterator<SIPHeader> headers = message.getHeaders(); headers.hasNext(); ) {
            SIPHeader header = headers.next();
            if (header instanceof SIPHeaderList<?> list) {
                for (SIPHeader value : list.getHeaderList()) {
                    line(text, value);
                }
            } else if (!(header instanceof ContentLength)) {
                line(text, header);
            }
        }
        byte[] body = message.getRawContent();
        int length = body == null ? 0 : body.length;
        byte[] head = text.append("Content-Length: ")
                .append(length)
                .append(CRLF)
                .append(CRLF)
                .toString()
                .getBytes(UTF_8);
        if (body == null) {
            return head;
        }
        byte[] bytes = Arrays.copyOf(head, head.length + length);
        System.arraycopy(body, 0, bytes, head.length, length);
        return bytes;
    }

    private static void line(StringBuilder text, SIPHeader header) {
        int start = text.length();
        header.encode(text);
        endLine(text, start);
    }

    private static void endLine(StringBuilder text, int start) {
        while (text.length() > start && Field.isControl(text.charAt(text.length() - 1))) {
            text.setLength(text.length() - 1);
        }
        for (int i = start; i < text.length(); i++) {
            if (Field.isControl(text.charAt(i))) {
                text.setCharAt(i, ' ');
            }
        }
        text.append(CRLF);
    }
}
