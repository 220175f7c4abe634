package org.beacon112.cli.run;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;

/** Finds a port that cannot be had before the server stumbles over it. */
public final class PortCheck {
    private PortCheck() {}

    static void requireFree(Settings settings) {
        check(settings, Keys.BORDER_ADDRESS, Keys.BORDER_SIP_PORT, true);
        check(settings, Keys.BORDER_ADDRESS, Keys.BORDER_TLS_PORT, false);
        check(settings, Keys.BORDER_ADDRESS, Keys.BORDER_WS_PORT, false);
        check(settings, Keys.BORDER_ADDRESS, Keys.BORDER_WSS_PORT, false);
        check(settings, Keys.INNER_ADDRESS, Keys.INNER_SIP_PORT, true);
        check(settings, Keys.INNER_ADDRESS, Keys.INNER_TLS_PORT, false);
        check(settings, Keys.HTTP_ADDRESS, Keys.HTTP_PORT, false);
        check(settings, Keys.HTTP_ADDRESS, Keys.HTTPS_PORT, false);
        if (ClusterKeys.isOn(settings)) {
            check(settings, ClusterKeys.ADDRESS, ClusterKeys.PORT, false);
        }
    }

    /** @throws SettingsException if it cannot be had */
    public static void check(Settings settings, Key<InetAddress> address, Key<Integer> port, boolean alsoUdp) {
        InetSocketAddress wanted = new InetSocketAddress(settings.get(address), settings.port(port));
        String protocol = "TCP";
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(wanted);
            if (alsoUdp) {
                protocol = "UDP";
                new DatagramSocket(wanted).close();
            }
        } catch (IOException e) {
            String what =
                    protocol + " port " + wanted.getPort() + " (" + port.name() + ") on " + wanted.getHostString();
            throw new SettingsException(
                    String.valueOf(e.getMessage()).contains("in use")
                            ? what + " is already in use; stop what uses it, or give another --port-offset."
                            : what + " cannot be opened: " + e.getMessage() + "; check " + address.name() + " and "
                                    + port.name() + ".");
        }
    }
}
