package org.beacon112.sip.container;

import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;

/** Where a message came from, and how a request leaves. */
@SuppressWarnings("DoNotCallSuggester") // the binding follows
public final class Flows {
    private Flows() {}

    public static Flow of(SipServletMessage received) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public static void sendOver(SipServletRequest request, Flow flow) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public static void sendFrom(SipServletRequest request, String zone) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }
}
