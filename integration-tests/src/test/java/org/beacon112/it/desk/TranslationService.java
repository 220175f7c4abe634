package org.beacon112.it.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.beacon112.it.harness.Instance;

/** A LibreTranslate on loopback that knows a few texts, and takes any other for English. */
final class TranslationService implements AutoCloseable {
    static final int PORT = 5020;
    static final String SPANISH = "Mi padre se ha caído y no puede levantarse.";
    static final String ENGLISH = "My father has fallen and cannot get up.";
    static final String REPLY = "Do not move him. Is he in pain?";
    static final String SPANISH_REPLY = "No lo mueva. ¿Tiene dolor?";
    static final String REFUSED = "Le duele la cadera";

    /** No translation of {@link #SPANISH} is given before this opens. */
    final CountDownLatch gate = new CountDownLatch(1);

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    TranslationService(Instance node) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), node.port(PORT)), 0);
        server.setExecutor(threads);
        server.createContext("/translate", this::answer);
        server.start();
    }

    @Override
    public void close() {
        gate.countDown();
        server.stop(0);
        threads.shutdown();
    }

    private void answer(HttpExchange exchange) throws IOException {
        JsonObject query = Json.createReader(exchange.getRequestBody()).readObject();
        String text = query.getString("q");
        if (text.equals(SPANISH)) {
            awaitGate();
        }
        String translated = Map.of("en " + SPANISH, ENGLISH, "es " + REPLY, SPANISH_REPLY)
                .getOrDefault(query.getString("target") + " " + text, text);
        JsonObjectBuilder detected =
                Json.createObjectBuilder().add("confidence", 90).add("language", text.equals(SPANISH) ? "es" : "en");
        byte[] answer = Json.createObjectBuilder()
                .add("translatedText", translated)
                .add("detectedLanguage", detected)
                .build()
                .toString()
                .getBytes(UTF_8);
        exchange.sendResponseHeaders(text.equals(REFUSED) ? 500 : 200, answer.length);
        exchange.getResponseBody().write(answer);
        exchange.close();
    }

    private void awaitGate() {
        try {
            gate.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
