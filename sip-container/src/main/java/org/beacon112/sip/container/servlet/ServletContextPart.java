package org.beacon112.sip.container.servlet;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.servlet.RequestDispatcher;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.MobicentsSipServlet;
import org.mobicents.servlet.sip.core.session.SipRequestDispatcher;

/** What a SIP servlet can use of a {@link ServletContext}. */
final class ServletContextPart {
    private static final System.Logger LOG = System.getLogger(ServletContext.class.getName());

    private final Servlets servlets;
    private final Map<String, Object> attributes = new ConcurrentHashMap<>();

    ServletContextPart(Servlets servlets) {
        this.servlets = servlets;
    }

    public @Nullable RequestDispatcher getNamedDispatcher(String name) {
        MobicentsSipServlet servlet = servlets.find(name);
        return servlet == null
                ? null
                : new SipRequestDispatcher(servlet) {
                    @Override
                    public void forward(ServletRequest request, ServletResponse response)
                            throws ServletException, IOException {
                        if (request instanceof ContainerRequest handedOn) {
                            handedOn.stopProxying();
                        }
                        super.forward(request, response);
                    }
                };
    }

    public String getServletContextName() {
        return servlets.applicationName();
    }

    public @Nullable Object getAttribute(String name) {
        return attributes.get(name);
    }

    public Enumeration<String> getAttributeNames() {
        return Collections.enumeration(attributes.keySet());
    }

    public void setAttribute(String name, @Nullable Object value) {
        attributes.compute(name, (key, previous) -> value);
    }

    public void removeAttribute(String name) {
        attributes.remove(name);
    }

    public @Nullable String getInitParameter(String name) {
        return null;
    }

    public void log(String message) {
        LOG.log(Level.INFO, message);
    }

    public void log(String message, Throwable cause) {
        LOG.log(Level.ERROR, message, cause);
    }
}
