package org.beacon112.sip.app;

import java.io.IOException;
import javax.servlet.ServletException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServlet;
import javax.servlet.sip.SipServletRequest;

/** A servlet of one element. {@link SipNode} runs every bean of this type. */
@SuppressWarnings("serial") // never serialised
public abstract class ElementServlet extends SipServlet {
    private final String name;

    protected ElementServlet(String name) {
        this.name = name;
    }

    public final String name() {
        return name;
    }

    /** The listeners are open, so requests can be sent. */
    public void connected() {}

    /** The listeners are about to close. */
    public void disconnecting() {}

    protected final SipFactory factory() {
        return (SipFactory) getServletContext().getAttribute(SIP_FACTORY);
    }

    /** Gives the request to another servlet, in process. */
    protected final void forward(SipServletRequest request, String servlet) throws ServletException, IOException {
        getServletContext().getNamedDispatcher(servlet).forward(request, null);
    }
}
