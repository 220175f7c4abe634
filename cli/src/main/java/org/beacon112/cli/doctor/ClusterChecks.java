package org.beacon112.cli.doctor;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.beacon112.cli.run.PortCheck;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;

/** The cluster's settings must fit this node, and each other node must show the same key. */
final class ClusterChecks {
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private ClusterChecks() {}

    static List<Finding> of(Settings settings, boolean running) {
        try {
            ClusterKeys.requireUsable(settings);
            if (!running) {
                PortCheck.check(settings, ClusterKeys.ADDRESS, ClusterKeys.PORT, false);
            }
        } catch (SettingsException e) {
            return List.of(Finding.fault(e, ""));
        }
        SSLContext tls = ClusterKeys.tls(settings);
        return settings.get(ClusterKeys.NODES).stream()
                .filter(node -> running || !node.equals(ClusterKeys.self(settings)))
                .map(node -> check(node, tls))
                .toList();
    }

    private static Finding check(InetSocketAddress node, SSLContext tls) {
        String subject = "The node " + ClusterKeys.name(node) + " ";
        try (Socket plain = Probe.connect(node, null);
                SSLSocket secure = (SSLSocket)
                        tls.getSocketFactory().createSocket(plain, node.getHostString(), node.getPort(), true)) {
            return Probe.within(PATIENCE, plain, () -> {
                secure.startHandshake();
                return Finding.ok(subject + "has the same key.");
            });
        } catch (SSLException e) {
            return Finding.fault(subject + "does not show this node's key.", "Give each node the same cluster.key.");
        } catch (IOException e) {
            return Finding.warning(
                    subject + Probe.cause(e) + ".", "Start it, or check cluster.nodes and the firewalls on the way.");
        }
    }
}
