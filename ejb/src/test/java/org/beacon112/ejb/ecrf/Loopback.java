package org.beacon112.ejb.ecrf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;

/** An HTTP server and a DNS server on loopback. Each LoST server is a path of the former. */
final class Loopback implements AutoCloseable {
    /** Each as its path, with a {@code +} and the credentials if it had any. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    final List<String> dnsQueries = new CopyOnWriteArrayList<>();

    private final List<NAPTRRecord> zone = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer http;
    private final DatagramSocket dns;

    Loopback() throws IOException {
        http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 200);
        http.setExecutor(threads);
        http.start();
        dns = new DatagramSocket(0, http.getAddress().getAddress());
        threads.execute(this::serveDns);
    }

    String url(String path) {
        return "http://127.0.0.1:" + http.getAddress().getPort() + "/" + path;
    }

    /** The setting that puts each {@code ID.example} at the path of its id. */
    String table(String... ids) {
        return Stream.of(ids)
                .map(id -> id + ".example=" + url(id))
                .collect(Collectors.joining(", ", "ecrf.servers=", ""));
    }

    String dnsSetting() {
        return "ecrf.dns-server=127.0.0.1:" + dns.getLocalPort();
    }

    void naptr(String name, int order, String flags, String service, String regexp, String replacement)
            throws IOException {
        zone.add(new NAPTRRecord(
                Name.fromString(name),
                DClass.IN,
                600,
                order,
                10,
                flags,
                service,
                regexp,
                Name.fromString(replacement)));
    }

    void serve(String path, TestEcrf ecrf) {
        handle(path, exchange -> {
            Querier querier =
                    exchange.getRequestHeaders().containsKey("Authorization") ? Querier.INNER : Querier.PUBLIC;
            send(
                    exchange,
                    200,
                    ecrf.answer(exchange.getRequestBody().readAllBytes(), querier)
                            .join());
        });
    }

    void serve(String path, int status, String body) {
        handle(path, exchange -> send(exchange, status, body.getBytes(UTF_8)));
    }

    void handle(String path, HttpHandler handler) {
        http.createContext("/" + path, exchange -> {
            String basic = exchange.getRequestHeaders().getFirst("Authorization");
            requests.add(
                    basic == null
                            ? path
                            : path + "+" + new String(Base64.getDecoder().decode(basic.substring(6)), UTF_8));
            handler.handle(exchange);
        });
    }

    static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        http.stop(0);
        dns.close();
        threads.shutdownNow();
    }

    private void serveDns() {
        try {
            while (!dns.isClosed()) {
                DatagramPacket packet = new DatagramPacket(new byte[512], 512);
                dns.receive(packet);
                Message query = new Message(packet.getData());
                Name name = query.getQuestion().getName();
                dnsQueries.add(name.toString());
                Message answer = new Message(query.getHeader().getID());
                answer.getHeader().setFlag(Flags.QR);
                answer.addRecord(query.getQuestion(), Section.QUESTION);
                zone.stream()
                        .filter(record -> record.getName().equals(name))
                        .forEach(record -> answer.addRecord(record, Section.ANSWER));
                packet.setData(answer.toWire());
                dns.send(packet);
            }
        } catch (IOException e) {
            if (!dns.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
