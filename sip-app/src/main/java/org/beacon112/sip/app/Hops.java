package org.beacon112.sip.app;

import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipURI;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;

/** How the BCF and the ESRP proxy: by no Route but their own, and staying in the path of every call. */
public final class Hops {
    private Hops() {}

    public static Proxy towards(SipServletRequest request, SipURI nextHop, String zone) throws ServletException {
        Proxy proxy = proxy(request);
        nextHop.setLrParam(true);
        request.pushRoute(nextHop);
        Flows.sendFrom(request, zone);
        return proxy;
    }

    public static Proxy proxy(SipServletRequest request) throws ServletException {
        Messages.removeRoutes(request);
        Proxy proxy = request.getProxy();
        proxy.setRecordRoute(request.getMethod().equals("INVITE"));
        proxy.setRecurse(false);
        return proxy;
    }
}
