package org.beacon112.cli.chat.app;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.beacon112.settings.tls.ReloadingTls;
import org.jspecify.annotations.Nullable;

/**
 * The BCF through which a caller enters the emergency network.
 *
 * @param tls whom to trust, or null for plain TCP
 */
public record Border(String host, int port, @Nullable SSLContext tls) {
    /** A host as a URI writes it: an IPv6 address in brackets. */
    public static String inUri(String host) {
        return host.contains(":") && !host.startsWith("[") ? "[" + host.replaceFirst("%.*", "") + "]" : host;
    }

    /** Connects the socket, and returns it or the TLS socket on top of it. */
    Socket connect(Socket socket, int timeoutMillis) throws IOException {
        socket.connect(new InetSocketAddress(host, port), timeoutMillis);
        socket.setTcpNoDelay(true);
        if (tls == null) {
            return socket;
        }
        SSLSocket secure = (SSLSocket) tls.getSocketFactory().createSocket(socket, host, port, true);
        secure.setSSLParameters(ReloadingTls.clientParameters());
        secure.setSoTimeout(timeoutMillis);
        secure.startHandshake();
        secure.setSoTimeout(0);
        return secure;
    }

    @Override
    public String toString() {
        return inUri(host) + ":" + port;
    }
}
