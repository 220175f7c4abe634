package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPServerTransaction;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Tokens;

/** Responses that the container makes or forwards itself, past sessions and dialogs. */
final class Answers {
    private Answers() {}

    static boolean isAwaited(SIPRequest request) {
        return !request.getMethod().equals(Request.ACK)
                && JainStack.isPending((SIPServerTransaction) request.getTransaction());
    }

    static SIPResponse to(SIPRequest request, int status, String reason) {
        SIPResponse response = request.createResponse(status, reason);
        if (status > Response.TRYING && response.getToTag() == null) {
            response.setToTag(Tokens.next());
        }
        return response;
    }

    static void send(SIPRequest request, int status, String reason) {
        send(request, to(request, status, reason));
    }

    /** Does nothing if the request is an ACK or has had its final response. */
    static void send(SIPRequest request, SIPResponse response) {
        if (isAwaited(request)) {
            try {
                ((SIPServerTransaction) request.getTransaction()).sendMessage(response);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
