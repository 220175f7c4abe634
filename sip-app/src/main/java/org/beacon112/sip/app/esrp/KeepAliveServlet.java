package org.beacon112.sip.app.esrp;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.function.IntConsumer;
import javax.servlet.ServletException;
import javax.servlet.sip.SipApplicationSession;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.settings.Keys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Flows;

/** Sends the OPTIONS that find a dead next hop before a call does. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class KeepAliveServlet extends ElementServlet {
    private static final String NAME = "keep-alive";
    private static final String RESULT = IntConsumer.class.getName();

    @Inject
    private Settings settings;

    @Inject
    private NextHops nextHops;

    public KeepAliveServlet() {
        super(NAME);
    }

    @Override
    public void connected() {
        if (NodeRole.ESRP.isOn(settings) || NodeRole.BCF.isOn(settings)) {
            nextHops.connect(this::options);
        }
    }

    @Override
    public void disconnecting() {
        nextHops.connect(null);
    }

    @Override
    protected void doResponse(SipServletResponse response) {
        if (response.getStatus() >= SipServletResponse.SC_OK
                && response.getRequest().getAttribute(RESULT) instanceof IntConsumer result) {
            result.accept(response.getStatus());
        }
    }

    private void options(String uri, IntConsumer result) {
        SipApplicationSession session = factory().createApplicationSession();
        try {
            SipServletRequest request = factory()
                    .createRequest(
                            session,
                            "OPTIONS",
                            factory().createSipURI("esrp", settings.get(Keys.DOMAIN)),
                            factory().createURI(uri));
            request.getSession().setHandler(NAME);
            request.setAttribute(RESULT, result);
            Flows.sendFrom(request, Zone.INNER);
            request.send();
        } catch (ServletException | IOException | RuntimeException e) {
            session.invalidate();
            result.accept(SipServletResponse.SC_SERVICE_UNAVAILABLE);
        }
    }
}
