package org.beacon112.sip.container;

import java.util.Map;
import java.util.Optional;
import javax.servlet.sip.SipServlet;

/**
 * The servlets that the container runs.
 *
 * @param servlets by the names used in {@code getNamedDispatcher} and {@code SipSession.setHandler}
 * @param mainServletByZone the servlet that gets the initial requests arriving in each zone
 * @param screenByZone for the zones that are not trusted
 */
public record SipApplication(
        String name,
        Map<String, SipServlet> servlets,
        Map<String, String> mainServletByZone,
        Map<String, Screen> screenByZone,
        Middlebox middlebox) {
    public SipApplication(
            String name,
            Map<String, SipServlet> servlets,
            Map<String, String> mainServletByZone,
            Map<String, Screen> screenByZone) {
        this(name, servlets, mainServletByZone, screenByZone, (callerZone, calleeZone) -> Optional.empty());
    }

    public SipApplication(String name, Map<String, SipServlet> servlets, Map<String, String> mainServletByZone) {
        this(name, servlets, mainServletByZone, Map.of());
    }

    public SipApplication {
        screenByZone = Map.copyOf(screenByZone);
        servlets = Map.copyOf(servlets);
        mainServletByZone = Map.copyOf(mainServletByZone);
        for (String main : mainServletByZone.values()) {
            if (!servlets.containsKey(main)) {
                throw new IllegalArgumentException("There is no SIP servlet named " + main + ".");
            }
        }
    }
}
