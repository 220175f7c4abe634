package org.beacon112.sip.app;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.sip.container.Limits;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Transport;

/** The listeners and limits that the settings ask for. */
final class SipListeners {
    private SipListeners() {}

    /** None for a node that is an ECRF alone. */
    static List<Listener> of(Settings settings) {
        InetAddress border = settings.get(Keys.BORDER_ADDRESS);
        InetAddress inner = settings.get(Keys.INNER_ADDRESS);
        List<Listener> listeners = new ArrayList<>();
        if (NodeRole.BCF.isOn(settings)) {
            listeners.add(listener(Zone.BORDER, Transport.UDP, border, settings.port(Keys.BORDER_SIP_PORT)));
            listeners.add(listener(Zone.BORDER, Transport.TCP, border, settings.port(Keys.BORDER_SIP_PORT)));
            listeners.add(listener(Zone.BORDER, Transport.TLS, border, settings.port(Keys.BORDER_TLS_PORT)));
            listeners.add(listener(Zone.BORDER, Transport.WS, border, settings.port(Keys.BORDER_WS_PORT)));
            listeners.add(listener(Zone.BORDER, Transport.WSS, border, settings.port(Keys.BORDER_WSS_PORT)));
        }
        if (!settings.get(BorderKeys.ROLES).equals(Set.of(NodeRole.ECRF))) {
            listeners.add(listener(Zone.INNER, Transport.UDP, inner, settings.port(Keys.INNER_SIP_PORT)));
            listeners.add(listener(Zone.INNER, Transport.TCP, inner, settings.port(Keys.INNER_SIP_PORT)));
            listeners.add(listener(Zone.INNER, Transport.TLS, inner, settings.port(Keys.INNER_TLS_PORT)));
        }
        return listeners;
    }

    static Limits limits(Settings settings) {
        return new Limits(
                settings.get(Keys.SIP_MAX_MESSAGE_BYTES),
                settings.get(Keys.SIP_MAX_HEADERS),
                settings.get(Keys.SIP_MAX_CONNECTIONS),
                settings.get(Keys.SIP_IDLE_TIMEOUT));
    }

    private static Listener listener(String zone, Transport transport, InetAddress address, int port) {
        return new Listener(zone, transport, new InetSocketAddress(address, port));
    }
}
