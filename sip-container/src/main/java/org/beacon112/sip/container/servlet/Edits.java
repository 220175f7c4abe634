package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPMessage;
import java.io.UnsupportedEncodingException;
import java.util.Set;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.message.SipServletMessageImpl;

/** What requests and responses do alike with headers and bodies: Restcomm's rules, but text kept as it is. */
final class Edits {
    /** JSR 289 5.4.2, in any case of letters. */
    private static final Set<String> SYSTEM = Set.of("call-id", "cseq", "from", "to", "via", "route", "record-route");

    private Edits() {}

    static void add(SipServletMessageImpl message, String name, String value) {
        Field field = new Field(name, value);
        Headers.add(editable(message, field), field);
    }

    static void set(SipServletMessageImpl message, String name, String value) {
        Field field = new Field(name, value);
        Headers.set(editable(message, field), field);
    }

    static void remove(SipServletMessageImpl message, String name) {
        Headers.remove(editable(message, new Field(name, "")), name);
    }

    private static SIPMessage editable(SipServletMessageImpl message, Field field) {
        if (SYSTEM.contains(Headers.key(field.name()))
                || SipServletMessageImpl.isSystemHeader(message.getModifiableRule(field.name()))) {
            throw new IllegalArgumentException(field.name() + " is a system header.");
        }
        if (message.isCommitted()) {
            throw new IllegalStateException("The message is committed.");
        }
        return (SIPMessage) message.getMessage();
    }

    /** Text as a string, in UTF-8 unless it names a charset; all else, multipart included, as bytes. */
    static @Nullable Object content(SipServletMessageImpl servletMessage) throws UnsupportedEncodingException {
        SIPMessage message = (SIPMessage) servletMessage.getMessage();
        byte[] body = message.getRawContent();
        if (body == null
                || message.getContentTypeHeader() == null
                || !"text".equals(message.getContentTypeHeader().getContentType())) {
            return body;
        }
        String charset = message.getContentTypeHeader().getCharset();
        return new String(body, charset == null ? "UTF-8" : charset);
    }
}
