package org.beacon112.cli.doctor;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.beacon112.cli.run.PortCheck;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;

/** A stopped node's ports must be free, and a running node's must answer. */
final class PortChecks {
    /** @param plainSip whether it takes SIP over both UDP and TCP */
    private record Port(Key<InetAddress> address, Key<Integer> number, boolean plainSip) {}

    private static final List<Port> PORTS = List.of(
            new Port(Keys.BORDER_ADDRESS, Keys.BORDER_SIP_PORT, true),
            new Port(Keys.BORDER_ADDRESS, Keys.BORDER_TLS_PORT, false),
            new Port(Keys.BORDER_ADDRESS, Keys.BORDER_WS_PORT, false),
            new Port(Keys.BORDER_ADDRESS, Keys.BORDER_WSS_PORT, false),
            new Port(Keys.INNER_ADDRESS, Keys.INNER_SIP_PORT, true),
            new Port(Keys.INNER_ADDRESS, Keys.INNER_TLS_PORT, false),
            new Port(Keys.HTTP_ADDRESS, Keys.HTTP_PORT, false),
            new Port(Keys.HTTP_ADDRESS, Keys.HTTPS_PORT, false));
    private static final String SEE_LOG = "Unless the node is just starting or stopping, look into log/server.log.";

    private PortChecks() {}

    static List<Finding> ofStopped(Settings settings) {
        List<Finding> findings = new ArrayList<>();
        for (Port port : PORTS) {
            try {
                PortCheck.check(settings, port.address(), port.number(), port.plainSip());
            } catch (SettingsException e) {
                findings.add(Finding.fault(e, ""));
            }
        }
        return findings.isEmpty() ? List.of(Finding.ok("Free: " + numbers(settings, PORTS) + ".")) : findings;
    }

    static List<Finding> ofRunning(Settings settings) {
        List<Port> open = PORTS.stream().filter(port -> isOpen(settings, port)).toList();
        List<Finding> findings = new ArrayList<>();
        for (Port port : open) {
            InetSocketAddress address = address(settings, port.address(), port.number());
            try {
                if (port.plainSip()) {
                    Probe.options(address, "udp", null);
                    Probe.options(address, "tcp", null);
                } else {
                    Probe.connect(address, null).close();
                }
            } catch (IOException e) {
                findings.add(Finding.fault(
                        "Port " + address.getPort() + " (" + port.number().name() + ") " + Probe.cause(e) + ".",
                        SEE_LOG));
            }
        }
        if (findings.isEmpty()) {
            findings.add(Finding.ok("Answering: " + numbers(settings, open) + "."));
        }
        findings.add(readiness(address(settings, Keys.HTTP_ADDRESS, Keys.HTTP_PORT)));
        return findings;
    }

    private static Finding readiness(InetSocketAddress http) {
        try {
            int status = Probe.get(http, "/health/ready");
            return status == 200
                    ? Finding.ok("The node says that it routes calls.")
                    : Finding.fault("The node is not ready: /health/ready answers " + status + ".", SEE_LOG);
        } catch (IOException e) {
            return Finding.fault("/health/ready " + Probe.cause(e) + ".", SEE_LOG);
        }
    }

    private static boolean isOpen(Settings settings, Port port) {
        if (port.address().equals(Keys.BORDER_ADDRESS)) {
            return NodeRole.BCF.isOn(settings);
        }
        return port.address().equals(Keys.HTTP_ADDRESS)
                || !settings.get(BorderKeys.ROLES).equals(Set.of(NodeRole.ECRF));
    }

    private static InetSocketAddress address(Settings settings, Key<InetAddress> address, Key<Integer> port) {
        InetAddress bound = settings.get(address);
        return new InetSocketAddress(
                bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound, settings.port(port));
    }

    private static String numbers(Settings settings, List<Port> ports) {
        return ports.stream().map(port -> "" + settings.port(port.number())).collect(Collectors.joining(", "));
    }
}
