package org.beacon112.it.pemea;

import static java.util.Objects.requireNonNull;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.jspecify.annotations.Nullable;

/** A participant of a room, on the JDK's WebSocket. */
public final class RoomClient implements WebSocket.Listener, AutoCloseable {
    final CompletableFuture<Integer> closed = new CompletableFuture<>();

    private final BlockingQueue<JsonObject> messages = new LinkedBlockingQueue<>();
    private final StringBuilder frame = new StringBuilder();
    private final WebSocket socket;

    RoomClient(Instance node, String uri, String token) {
        socket = HttpClient.newBuilder()
                .sslContext(node.tls())
                .build()
                .newWebSocketBuilder()
                .header("Authorization", "Bearer " + token)
                .buildAsync(URI.create(uri.replaceFirst("^http", "ws")), this)
                .join();
    }

    public RoomClient(Instance node, JsonObject invitation) {
        this(node, invitation.getString("uri"), invitation.getString("token"));
    }

    /** The HTTP status of the handshake. */
    static int handshake(Instance node, String uri, String token) {
        try {
            new RoomClient(node, uri, token).close();
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }

    /** Single quotes stand for double ones. */
    RoomClient say(String json) {
        socket.sendText(json.replace('\'', '"'), true).join();
        return this;
    }

    public RoomClient join(String name, String role, long since) {
        return say("{'type':'JOIN','user':{'name':'%s','role':'%s'},'languages':['de'],'since':%d}"
                .formatted(name, role, since));
    }

    public RoomClient text(String text) {
        return say("{'type':'TEXT_MESSAGE','message':{'language':'de','text':'" + text + "'}}");
    }

    JsonObject await(String type) throws InterruptedException {
        while (true) {
            JsonObject message = requireNonNull(messages.poll(Eventually.LIMIT.toSeconds(), TimeUnit.SECONDS), type);
            if (message.getString("type").equals(type)) {
                return message;
            }
        }
    }

    public String awaitText() throws InterruptedException {
        return await("TEXT_MESSAGE").getJsonObject("message").getString("text");
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence piece, boolean last) {
        frame.append(piece);
        if (last) {
            messages.add(Json.createReader(new StringReader(frame.toString())).readObject());
            frame.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        closed.complete(status);
        return null;
    }

    /** As a network does, without a word. */
    @Override
    public void close() {
        socket.abort();
    }
}
