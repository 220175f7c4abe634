package org.beacon112.it.harness;

import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The recipient of the shared server's alarms, for as long as the tests run. */
public final class Pager {
    private static final int PORT = 5058;
    private static final List<String> PAGES = new CopyOnWriteArrayList<>();

    private Pager() {}

    /** Of each notice: Authorization, the query, and its event, kind and subject, with blanks between them. */
    public static List<String> pages() {
        return List.copyOf(PAGES);
    }

    static void listen(Instance node) throws IOException {
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), node.port(PORT)), 0);
        server.createContext("/alarms", exchange -> {
            JsonObject notice = Json.createReader(exchange.getRequestBody()).readObject();
            PAGES.add(String.join(
                    " ",
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    exchange.getRequestURI().getQuery(),
                    notice.getString("event"),
                    notice.getString("kind"),
                    notice.getString("subject")));
            exchange.sendResponseHeaders(204, -1);
        });
        server.start();
    }
}
