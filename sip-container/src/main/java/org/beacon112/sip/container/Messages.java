package org.beacon112.sip.container;

import java.util.List;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;

/** What the servlet API forbids or mangles. */
@SuppressWarnings("DoNotCallSuggester") // the binding follows
public final class Messages {
    private Messages() {}

    public static List<String> headerValues(SipServletMessage message, String name) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public static void removeRoutes(SipServletRequest request) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public static void setReplyTo(SipServletRequest request, String bareUri) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public static void setBody(SipServletMessage message, byte[] body, String contentType) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public static void addContact(SipServletResponse response, String value) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }
}
