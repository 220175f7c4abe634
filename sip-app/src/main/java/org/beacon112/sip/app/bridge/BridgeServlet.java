package org.beacon112.sip.app.bridge;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.InnerPeers;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.UserAgent;

/** The bridge's user agent (TS 103 479, 5.6). It gets the requests that {@link Conferences#isFor} picks out. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class BridgeServlet extends ElementServlet {
    public static final String NAME = "bridge";

    @Inject
    private Conferences conferences;

    @Inject
    private InnerPeers innerPeers;

    public BridgeServlet() {
        super(NAME);
    }

    @Override
    public void init() {
        conferences.start(UserAgent.of(getServletContext()));
    }

    @Override
    public void disconnecting() {
        conferences.hangUp();
    }

    @Override
    protected void doRequest(SipServletRequest request) throws IOException {
        boolean peer = innerPeers.of(request).isPresent();
        if (peer || Flows.of(request).listener().zone().equals(Zone.BORDER)) {
            conferences.take(request, peer && !Requests.isFromBorder(request));
        } else {
            Responses.refusal(request, SipServletResponse.SC_FORBIDDEN, "Not an inner peer")
                    .send();
        }
    }
}
