package org.beacon112.sip.container.servlet;

import javax.servlet.ServletContext;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.sip.container.Flows;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.annotation.ConcurrencyControlMode;
import org.mobicents.servlet.sip.core.MobicentsSipServlet;
import org.mobicents.servlet.sip.core.SipApplicationDispatcher;
import org.mobicents.servlet.sip.core.SipContext;
import org.mobicents.servlet.sip.core.SipListeners;
import org.mobicents.servlet.sip.core.SipManager;
import org.mobicents.servlet.sip.core.descriptor.MobicentsSipServletMapping;
import org.mobicents.servlet.sip.core.session.MobicentsSipSessionsUtil;
import org.mobicents.servlet.sip.core.session.SipListenersHolder;
import org.mobicents.servlet.sip.core.session.SipSessionsUtilImpl;
import org.mobicents.servlet.sip.message.SipFactoryImpl;
import org.mobicents.servlet.sip.startup.loading.SipServletMapping;

/** Restcomm's {@code SipContext}: the one application that the container runs. */
final class ContextPart {
    final SipContext context = Partial.of(SipContext.class, this);
    final Sessions sessions;

    private final Dispatcher dispatcher;
    private final Servlets servlets;
    private final SipManager manager;
    private final SipFactory factory;
    private final SipListeners listeners;
    private final MobicentsSipSessionsUtil sessionsUtil;

    ContextPart(Dispatcher dispatcher, Servlets servlets) {
        this.dispatcher = dispatcher;
        this.servlets = servlets;
        sessions = new Sessions(dispatcher.stack.lanes(), context);
        manager = Partial.of(SipManager.class, sessions);
        factory = new ContainerSipFactory((SipFactoryImpl) dispatcher.getSipFactory(), context);
        sessionsUtil = new SipSessionsUtilImpl(context);
        listeners = new SipListenersHolder(context) {
            @Override
            public boolean loadListeners(String[] names, ClassLoader loader) {
                return true;
            }
        };
    }

    public String getApplicationName() {
        return servlets.applicationName();
    }

    public SipApplicationDispatcher getSipApplicationDispatcher() {
        return dispatcher;
    }

    public SipManager getSipManager() {
        return manager;
    }

    public SipFactory getSipFactoryFacade() {
        return factory;
    }

    public SipListeners getListeners() {
        return listeners;
    }

    public MobicentsSipSessionsUtil getSipSessionsUtil() {
        return sessionsUtil;
    }

    public ServletContext getServletContext() {
        return servlets.context();
    }

    public @Nullable MobicentsSipServlet findSipServletByName(String name) {
        return servlets.find(name);
    }

    /** False, so that Restcomm asks for a mapping. */
    public boolean isMainServlet() {
        return false;
    }

    public MobicentsSipServletMapping findSipServletMappings(SipServletRequest request) {
        SipServletMapping mapping = new SipServletMapping();
        mapping.setServletName(servlets.mainOf(Flows.of(request).listener().zone()));
        return mapping;
    }

    public String getServletHandler() {
        return servlets.defaultName();
    }

    public void setServletHandler(String name) {}

    /** No timer for each session: {@link Sessions#expire} sweeps. */
    public int getSipApplicationSessionTimeout() {
        return 0;
    }

    /** The lanes do this job. */
    public ConcurrencyControlMode getConcurrencyControlMode() {
        return ConcurrencyControlMode.None;
    }

    public void enterSipApp(Object applicationSession, Object session, boolean check, boolean managed) {}

    public void exitSipApp(Object applicationSession, Object session) {}

    public boolean enterSipAppHa(boolean startBatch) {
        return false;
    }

    public void exitSipAppHa(Object request, Object response, boolean batchStarted) {}

    /** The event loops have the application's class loader for life. */
    public void enterSipContext() {}

    public void exitSipContext(ClassLoader previous) {}

    public boolean authorize(Object request) {
        return true;
    }

    public boolean isPackageProtectionEnabled() {
        return false;
    }

    public @Nullable Object getSipApplicationKeyMethod() {
        return null;
    }

    public @Nullable Object getSipRubyController() {
        return null;
    }
}
