package org.beacon112.ejb.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.stream.Collectors;
import javax.net.ssl.SSLServerSocket;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;
import org.jgroups.JChannel;
import org.jgroups.util.DefaultSocketFactory;

/** The JGroups channel between the nodes. Only a holder of the cluster's key gets past its TLS handshake. */
final class Stack {
    /** Far longer than the pause between two heartbeats. */
    private static final int SILENCE_MILLIS = 15_000;

    private Stack() {}

    /** Not yet connected. */
    static JChannel channel(Settings settings) throws Exception {
        InetSocketAddress self = ClusterKeys.self(settings);
        String xml;
        try (InputStream template = requireNonNull(Stack.class.getResourceAsStream("jgroups.xml"))) {
            xml = new String(template.readAllBytes(), UTF_8)
                    .replace("@address@", self.getAddress().getHostAddress())
                    .replace("@port@", Integer.toString(self.getPort()))
                    .replace(
                            "@nodes@",
                            settings.get(ClusterKeys.NODES).stream()
                                    .map(node -> node.getAddress().getHostAddress() + "[" + node.getPort() + "]")
                                    .collect(Collectors.joining(",")));
        }
        DefaultSocketFactory sockets = new DefaultSocketFactory(ClusterKeys.tls(settings));
        sockets.setServerSocketConfigurator(socket -> {
            SSLServerSocket secure = (SSLServerSocket) socket;
            secure.setNeedClientAuth(true);
            secure.setEnabledProtocols(new String[] {"TLSv1.3"});
        });
        sockets.setSocketConfigurator(Stack::boundHandshake);
        JChannel channel = new JChannel(new ByteArrayInputStream(xml.getBytes(UTF_8)));
        channel.getProtocolStack().getTransport().setSocketFactory(sockets);
        return channel.name(ClusterKeys.name(self));
    }

    /** JGroups would wait for ever for a frozen node, whose kernel still accepts the connection. */
    private static void boundHandshake(Socket socket) {
        try {
            socket.setSoTimeout(SILENCE_MILLIS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
