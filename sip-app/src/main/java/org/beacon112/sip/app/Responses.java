package org.beacon112.sip.app;

import java.io.IOException;
import java.util.function.Supplier;
import java.util.logging.Logger;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.maintenance.Drain;
import org.beacon112.ejb.node.Failures;

/** The responses that every element sends alike. */
public final class Responses {
    private static final Logger LOG = Logger.getLogger(Responses.class.getName());

    private static final String ACCEPT = "text/plain, application/pidf+xml, multipart/mixed, application/sdp,"
            + " application/EmergencyCallData.eCall.MSD, application/EmergencyCallData.Control+xml,"
            + " application/EmergencyCallData.cap+xml";

    private Responses() {}

    /** For a request that is not taken: the standard reason phrase, and the cause in a Warning. */
    public static SipServletResponse refusal(SipServletRequest request, int status, String cause) {
        SipServletResponse response = request.createResponse(status);
        response.setHeader("Warning", warning(cause));
        return response;
    }

    public static String warning(String cause) {
        return "399 beacon112 \"" + cause + "\"";
    }

    /** Answers OPTIONS with 200, and any other method with 405. */
    public static void sendCapabilities(SipServletRequest request, String allow) throws IOException {
        SipServletResponse response = request.createResponse(
                request.getMethod().equals("OPTIONS")
                        ? SipServletResponse.SC_OK
                        : SipServletResponse.SC_METHOD_NOT_ALLOWED);
        response.setHeader("Allow", allow);
        response.setHeader("Accept", ACCEPT);
        response.send();
    }

    /** The same, but a balancer's OPTIONS gets 503 while another node is to have the calls (RFC 3261, 11.2). */
    public static void sendCapabilities(SipServletRequest request, String allow, Drain drain) throws IOException {
        if (request.getMethod().equals("OPTIONS") && drain.sendsOn()) {
            refusal(request, SipServletResponse.SC_SERVICE_UNAVAILABLE, "This node is being drained")
                    .send();
        } else {
            sendCapabilities(request, allow);
        }
    }

    /** For a response that is sent later, when the peer may be gone. It will then send its request again. */
    public static void sendLate(Supplier<SipServletResponse> response) {
        try {
            response.get().send();
        } catch (IOException | IllegalStateException e) {
            LOG.fine(() -> "A response was not sent: " + Failures.kind(e));
        }
    }
}
