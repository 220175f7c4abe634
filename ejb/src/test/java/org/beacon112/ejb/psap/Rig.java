package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Settings;

/** Chats with the clock, the database and the caller's link in the test's hands. */
final class Rig {
    static final String CALL_ID = "urn:emergency:uid:callid:0123456789:app.example";

    static final Decision TO_A = new Decision("a", RoutingStep.DEFAULT_ROUTE, "", null, null);

    record Sent(CallerLink.Outgoing message, IntConsumer result) {}

    private record Write(Change change, CompletableFuture<Void> durable) {}

    final List<Sent> sent = new ArrayList<>();
    final List<Receipt> receipts = new ArrayList<>();
    final SortedMap<Integer, Message> stored = new TreeMap<>();
    final FakeLookups lookups = new FakeLookups();
    final List<Change> changes = new ArrayList<>();
    final Chats chats;
    boolean commitAtOnce = true;
    String transport = "TCP";
    int port = 1000;

    private final Deque<Write> writes = new ArrayDeque<>();
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");

    Rig() {
        Settings settings =
                Settings.of(Map.of("psap.a.name", "A", "psap.a.queue-limit", "2", "esrp.default-route", "a"));
        chats = new Chats(new ChatContext(
                settings,
                new LocalPsaps(settings),
                () -> now,
                this::write,
                (message, result) -> sent.add(new Sent(message, result)),
                (conversation, message, result) -> result.accept(503),
                lookups,
                new Moves(conversation -> Optional.empty(), conversation -> Optional.empty(), moved -> {}),
                changed -> {}));
    }

    void receive(int id, int type, String text) {
        receive(CALL_ID, "urn:service:sos", id, type, text, receipts::add);
    }

    void receive(String callId, String target, int id, int type, String text, Consumer<Receipt> answer) {
        List<String> infos = List.of(
                "<" + callId + ">",
                "<urn:emergency:uid:msgid:" + id + ":x>",
                "<urn:emergency:uid:msgtype:" + type + ":x>");
        Caller caller =
                new Caller("sip:a@app.example", null, null, new ReturnPath("border", transport, "127.0.0.1", port, 0));
        EmergencyRequest request = EmergencyRequest.read(
                "MESSAGE", target, name -> name.equals("Call-Info") ? infos : List.of(), text.getBytes(UTF_8), caller);
        chats.receive(request, TO_A, answer);
    }

    /** A request with the Call Identifier, from a caller whose identity is asserted. */
    static EmergencyRequest request(String method, Part body, String... lines) {
        List<String> all = new ArrayList<>(List.of(lines));
        all.addAll(List.of(
                "Call-Info: <" + CALL_ID + ">",
                "Call-ID: " + UUID.randomUUID(),
                "Content-Type: " + body.header("Content-Type").orElseThrow()));
        Caller caller = new Caller(
                "sip:a@app.example", null, "tel:+41790000000", new ReturnPath("border", "TCP", "127.0.0.1", 1000, 0));
        Headers headers = name -> all.stream()
                .filter(line -> line.startsWith(name + ": "))
                .map(line -> line.substring(name.length() + 2))
                .toList();
        return EmergencyRequest.read(method, "urn:service:sos", headers, body.content(), caller);
    }

    static String typed(int id, int type) {
        return "Call-Info: <urn:emergency:uid:msgid:" + id + ":x>, <urn:emergency:uid:msgtype:" + type + ":x>";
    }

    void receive(Part body, String... lines) {
        chats.receive(request("MESSAGE", body, lines), TO_A, receipts::add);
    }

    CallerData data() {
        return CallerData.of(
                changes.stream().flatMap(change -> change.data().stream()).toList());
    }

    /** Starts a chat whose greeting is delivered. */
    Chat started() {
        receive(1, 257, "Help");
        sent.remove(0).result().accept(200);
        return chats.find(conversation().id()).orElseThrow();
    }

    Conversation conversation() {
        return chats.conversations().findFirst().orElseThrow();
    }

    List<String> sentTexts() {
        return sent.stream()
                .map(one -> one.message().text())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    void pass(Duration time) {
        for (long second = 0; second < time.toSeconds(); second++) {
            now = now.plusSeconds(1);
            chats.tick();
        }
    }

    /** Ends the oldest write, if there is one. */
    boolean commit(boolean succeeds) {
        Write write = writes.poll();
        if (write != null && succeeds) {
            write.change()
                    .added()
                    .forEach(message ->
                            assertThat(stored.put(message.seq(), message)).isNull());
            write.change().redelivered().forEach(message -> stored.put(message.seq(), message));
            write.durable().complete(null);
        } else if (write != null) {
            write.durable().completeExceptionally(new IllegalStateException("the database is down"));
        }
        return write != null;
    }

    private CompletableFuture<Void> write(Change change) {
        Write write = new Write(change, new CompletableFuture<>());
        if (commitAtOnce) {
            changes.add(change);
            change.added().forEach(message -> stored.put(message.seq(), message));
            change.redelivered().forEach(message -> stored.put(message.seq(), message));
            return completedFuture(null);
        }
        writes.add(write);
        return write.durable();
    }
}
