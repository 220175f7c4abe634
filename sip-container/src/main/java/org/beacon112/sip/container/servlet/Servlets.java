package org.beacon112.sip.container.servlet;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.SipApplication;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.MobicentsSipServlet;

/** The application's servlets, and their life cycle. */
final class Servlets {
    private final SipApplication application;
    private final String defaultName;
    private final ServletContext context = Partial.of(ServletContext.class, new ServletContextPart(this));
    private final Map<String, Entry> byName = new HashMap<>();
    private final Deque<Servlet> initialised = new ArrayDeque<>();

    Servlets(SipApplication application, List<Listener> listeners) {
        this.application = application;
        for (Listener listener : listeners) {
            if (!application.mainServletByZone().containsKey(listener.zone())) {
                throw new IllegalArgumentException("No SIP servlet is named for the zone " + listener.zone() + ".");
            }
        }
        defaultName = mainOf(listeners.get(0).zone());
        application.servlets().forEach((name, servlet) -> byName.put(name, new Entry(name, servlet, context)));
    }

    String applicationName() {
        return application.name();
    }

    ServletContext context() {
        return context;
    }

    /** Gets the responses to a new request whose session was given no handler. */
    String defaultName() {
        return defaultName;
    }

    String mainOf(String zone) {
        return Objects.requireNonNull(application.mainServletByZone().get(zone));
    }

    @Nullable
    MobicentsSipServlet find(String name) {
        return byName.get(name);
    }

    void init() throws ServletException {
        for (Entry entry : byName.values()) {
            entry.servlet().init(entry);
            initialised.push(entry.servlet());
        }
    }

    void destroy() {
        while (!initialised.isEmpty()) {
            initialised.pop().destroy();
        }
    }

    private record Entry(String name, Servlet servlet, ServletContext context)
            implements MobicentsSipServlet, ServletConfig {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public String getServletName() {
            return name;
        }

        @Override
        public ServletContext getServletContext() {
            return context;
        }

        @Override
        public Servlet allocate() {
            return servlet;
        }

        @Override
        public void deallocate(Servlet allocated) {}

        @Override
        public int getLoadOnStartup() {
            return 0;
        }

        @Override
        public boolean isUnavailable() {
            return false;
        }

        @Override
        public @Nullable String getInitParameter(String parameter) {
            return null;
        }

        @Override
        public Enumeration<String> getInitParameterNames() {
            return Collections.emptyEnumeration();
        }
    }
}
