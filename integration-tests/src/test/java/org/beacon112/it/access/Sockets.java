package org.beacon112.it.access;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;

/** What a WebSocket hears, from its first word to its end. */
public final class Sockets {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private Sockets() {}

    public record Heard(List<String> events, CompletableFuture<WebSocket> socket) implements AutoCloseable {
        boolean isRefused() {
            return events.get(0).equals("closed 1008") || events.get(0).matches("refused 40[134]");
        }

        @Override
        public void close() {
            if (!socket.isCompletedExceptionally()) {
                socket.join().abort();
            }
        }
    }

    /** Returns once something has been heard. */
    public static Heard open(Api user, String path) {
        List<String> events = new CopyOnWriteArrayList<>();
        WebSocket.Builder builder = CLIENT.newWebSocketBuilder();
        user.headers().forEach(builder::header);
        CompletableFuture<WebSocket> socket = builder.buildAsync(
                        URI.create(user.instance().url(path).toString().replaceFirst("http", "ws")),
                        new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                                return completedFuture(events.add(text.toString()))
                                        .thenRun(() -> from.request(1));
                            }

                            @Override
                            public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
                                return completedFuture(events.add("closed " + code));
                            }
                        })
                .whenComplete((opened, failure) -> {
                    if (failure != null && failure.getCause() instanceof WebSocketHandshakeException refusal) {
                        events.add("refused " + refusal.getResponse().statusCode());
                    }
                });
        Eventually.holds(() -> assertThat(events).isNotEmpty());
        return new Heard(events, socket);
    }
}
