package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.persistence.psap.Unfinished;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.ChatTransfer;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Two installations and a caller's app, with the network between them and the clock in the test's hands. The caller
 * is at the border of the first, which has the PSAPs a and c; the second has b.
 */
final class World {
    static final String CALLER = "sip:caller@app.example";

    private static final Duration TRANSACTION = Duration.ofSeconds(32);
    private static final ReturnPath BORDER = new ReturnPath("border", "UDP", "192.0.2.1", 5060, 0);
    private static final ReturnPath INNER = new ReturnPath("inner", "TCP", "127.0.0.1", 40_000, 0);

    /** @param label such as {@code 266}, {@code Executions} or {@code answer to Executions} */
    record Packet(String label, Instant expires, Runnable arrive) {}

    private record Timer(Instant at, Runnable fire) {}

    private record Request(
            String from, List<String> infos, @Nullable String replyTo, String text, String label, Instant expires) {}

    final List<Packet> network = new ArrayList<>();
    final Set<String> acknowledged = new HashSet<>();

    /** Type, Message Identifier and Reply-To of what the app has taken, heartbeats aside. */
    final List<String> shown = new ArrayList<>();

    final List<String> executions = new ArrayList<>();
    final Installation first;
    final Installation second;
    boolean stalled;

    private final List<Timer> timers = new ArrayList<>();
    private final Spelling spelling;
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");

    /** @param more settings of the first installation, as names and values in turn */
    World(Spelling spelling, String... more) {
        this.spelling = spelling;
        Map<String, String> own = new HashMap<>(Map.of("psap.c.name", "C"));
        for (int i = 0; i < more.length; i += 2) {
            own.put(more[i], more[i + 1]);
        }
        first = new Installation("a", "b", own);
        second = new Installation("b", "a", new HashMap<>());
        write(1, 257, "Help");
        flush();
    }

    void write(int id, int type, String text) {
        List<String> infos = List.of(
                "<" + Rig.CALL_ID + ">",
                spelling.messageId(id, "x").toString(),
                spelling.messageType(MessageType.of(type), "x").toString());
        Request request = new Request(CALLER, infos, null, text, "text", now.plus(TRANSACTION));
        carry(request, answer -> first.route(request, BORDER, answer, false), status -> {
            if (status == 200 && !text.isEmpty()) {
                acknowledged.add(text);
            }
        });
    }

    /** Delivers all that is on its way, but for what has such a label. */
    void flush(String... but) {
        for (int i = 0; i < network.size(); i++) {
            if (!List.of(but).contains(network.get(i).label())) {
                network.remove(i).arrive().run();
                i = -1;
            }
        }
    }

    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            network.removeIf(packet -> !now.isBefore(packet.expires()));
            List<Timer> due =
                    timers.stream().filter(timer -> !now.isBefore(timer.at())).toList();
            timers.removeAll(due);
            due.forEach(timer -> timer.fire().run());
            first.tick();
            second.tick();
        }
    }

    /** Time passes on a sound network, with the app's heartbeats. */
    void heal(int seconds) {
        for (int i = 0; i < seconds; i++) {
            if (i % 15 == 14) {
                write(0, 260, "");
            }
            flush();
            pass(1);
        }
        flush();
    }

    List<Conversation> open() {
        return Stream.of(first, second)
                .flatMap(node -> node.conversations.values().stream())
                .filter(one -> one.state() != State.CLOSED)
                .toList();
    }

    Installation of(Conversation conversation) {
        return conversation.origin().psap().equals("b") ? second : first;
    }

    CompletableFuture<Conversation> move(Conversation conversation, Transfer.Kind kind, String to) {
        Transfers transfers = of(conversation).transfers;
        return transfers.move(conversation.id(), kind, transfers.named(to).orElseThrow(), "Why not");
    }

    List<String> texts(Conversation conversation, Class<? extends Message> direction) {
        return of(conversation).transcript(conversation.id()).messages().stream()
                .filter(direction::isInstance)
                .map(Message::text)
                .toList();
    }

    /** One hop of a SIP transaction. */
    private void carry(Request request, Consumer<IntConsumer> receiver, IntConsumer result) {
        AtomicBoolean over = new AtomicBoolean();
        IntConsumer once = status -> {
            if (!over.getAndSet(true)) {
                result.accept(status);
            }
        };
        timers.add(new Timer(request.expires(), () -> once.accept(408)));
        network.add(new Packet(
                request.label(),
                request.expires(),
                () -> receiver.accept(status -> network.add(
                        new Packet("answer to " + request.label(), request.expires(), () -> once.accept(status))))));
    }

    /** TS 103 698, 6.2.6 and 6.2.7. */
    private int show(Request request) {
        ChatHeaders chat = ChatHeaders.read(CallInfo.of(name -> request.infos()));
        String line = chat.type().code() + " " + chat.messageId() + " "
                + requireNonNull(request.replyTo()).replaceAll("sip:|@.*", "");
        if (chat.type().isHeartbeat() || shown.contains(line)) {
            return 200;
        }
        if (chat.type() == MessageType.START_TRANSFER && !stalled) {
            return 480;
        }
        shown.add(line);
        stalled = chat.type().isStop() || (stalled && !chat.type().isStart());
        return 200;
    }

    /** A node: its PSAPs, its database, and as much of its ESRP as chats need. */
    final class Installation {
        final Map<UUID, Conversation> conversations = new LinkedHashMap<>();
        Chats chats;
        Transfers transfers;

        private final Map<UUID, SortedMap<Integer, Message>> messages = new HashMap<>();
        private final Settings settings;
        private @Nullable ReturnPath relayed;
        private int life;

        Installation(String id, String partner, Map<String, String> values) {
            values.putAll(Map.of(
                    "psap." + id + ".name",
                    id.toUpperCase(Locale.ROOT),
                    "esrp.default-route",
                    id,
                    "partner." + partner + ".uri",
                    "sip:" + partner + "@127.0.0.1:5060",
                    "partner." + partner + ".url",
                    "https://partner.example/v1"));
            settings = Settings.of(values);
            restart();
        }

        /** What was under way in the old life comes to nothing. */
        void restart() {
            int born = ++life;
            ChatContext context = new ChatContext(
                    settings,
                    new LocalPsaps(settings),
                    () -> now,
                    change -> born == life ? store(change) : new CompletableFuture<>(),
                    (message, result) -> send(message, born == life, result),
                    (conversation, message, result) -> {},
                    new FakeLookups(),
                    new Moves(
                            conversation -> transfers.redirection(conversation),
                            conversation -> Optional.ofNullable(relayed),
                            moved -> {
                                if (born == life) {
                                    relayed = moved.nextHop().contains(":")
                                            ? moved.caller().path()
                                            : null;
                                }
                            }),
                    changed -> {});
            chats = new Chats(context);
            transfers = new Transfers(
                    context,
                    chats,
                    new Transfers.Surroundings(
                            this::transcript,
                            Runnable::run,
                            (url, json, limit) -> born == life ? post(url, json, limit) : new CompletableFuture<>(),
                            uri -> List.of(),
                            psap -> {}));
            for (Conversation stored : conversations.values()) {
                List<Message> all = transcript(stored.id()).messages();
                chats.restore(new Unfinished(
                        stored,
                        all.stream()
                                .map(Message::fingerprint)
                                .filter(Objects::nonNull)
                                .toList(),
                        0,
                        all.stream()
                                .flatMap(one -> one instanceof Message.Out out
                                                && out.delivery().isOpen()
                                        ? Stream.of(out)
                                        : Stream.empty())
                                .toList()));
            }
        }

        Transcript transcript(UUID id) {
            return new Transcript(List.copyOf(messages.get(id).values()), List.of());
        }

        private void tick() {
            // In a fixed order, so that a seed gives one history.
            chats.all(Rig.CALL_ID).toList().forEach(Chat::tick);
            transfers.tick();
        }

        private CompletableFuture<Void> store(Change change) {
            conversations.put(change.conversation().id(), change.conversation());
            Map<Integer, Message> stored =
                    messages.computeIfAbsent(change.conversation().id(), id -> new TreeMap<>());
            change.added()
                    .forEach(message ->
                            assertThat(stored.put(message.seq(), message)).isNull());
            change.redelivered().forEach(message -> stored.put(message.seq(), message));
            return completedFuture(null);
        }

        private Installation other() {
            return equals(first) ? second : first;
        }

        private void send(CallerLink.Outgoing message, boolean alive, IntConsumer result) {
            List<String> infos =
                    message.callInfos().stream().map(CallInfo::toString).toList();
            String label = "" + ChatHeaders.read(message.callInfos()).type().code();
            if (alive) {
                towardsCaller(
                        new Request(
                                message.from(), infos, message.replyTo(), message.text(), label, now.plus(TRANSACTION)),
                        message.to().path(),
                        result);
            }
        }

        private void towardsCaller(Request request, ReturnPath path, IntConsumer result) {
            carry(
                    request,
                    path.isFromBorder()
                            ? answer -> answer.accept(show(request))
                            : answer -> other().route(request, INNER, answer, false),
                    result);
        }

        private void route(Request request, ReturnPath path, IntConsumer answer, boolean again) {
            Caller caller = new Caller(request.from(), null, null, path);
            Optional<String> holder = chats.holder(Rig.CALL_ID, caller)
                    .filter(origin -> relayed == null
                            || !Chats.isGuest(
                                    chats.find(Rig.CALL_ID, caller)
                                            .orElseThrow()
                                            .conversation(),
                                    caller))
                    .map(Conversation.Origin::psap);
            if (relayed != null && request.replyTo() != null) {
                towardsCaller(request, relayed, answer);
            } else if (relayed != null && holder.isEmpty()) {
                carry(request, next -> other().route(request, INNER, next, false), answer);
            } else if (holder.isEmpty() && !conversations.isEmpty()) {
                answer.accept(404);
            } else {
                Headers headers = name -> name.equals("Call-Info")
                        ? request.infos()
                        : Stream.ofNullable(name.equals("Reply-To") ? request.replyTo() : null)
                                .toList();
                chats.receive(
                        EmergencyRequest.read(
                                "MESSAGE",
                                "urn:service:sos",
                                headers,
                                request.text().getBytes(UTF_8),
                                caller),
                        new Decision(holder.orElse("a"), RoutingStep.DEFAULT_ROUTE, "", null, null),
                        receipt -> {
                            if (receipt == Receipt.MOVED && !again) {
                                route(request, path, answer, true);
                            } else {
                                answer.accept(receipt.status());
                            }
                        },
                        again);
            }
        }

        private CompletableFuture<PartnerLink.Answer> post(URI url, String json, Duration limit) {
            String label = url.getPath().substring("/v1/".length());
            CompletableFuture<PartnerLink.Answer> answer = new CompletableFuture<>();
            timers.add(new Timer(now.plus(limit), () -> answer.completeExceptionally(new IOException("timed out"))));
            // A request may reach the server after its client has given up.
            Instant expires = now.plus(TRANSACTION);
            network.add(new Packet(
                    label,
                    expires,
                    () -> assertThat(other().serve(label, json)
                                    .thenAccept(result -> network.add(new Packet(
                                            "answer to " + label,
                                            expires,
                                            () -> answer.complete(
                                                    new PartnerLink.Answer(result.status(), result.write()))))))
                            .isCompleted()));
            return answer;
        }

        private CompletableFuture<ChatTransfer.Result> serve(String resource, String json) {
            try {
                if (resource.equals("Negotiations")) {
                    return transfers.negotiate(ChatTransfer.Negotiation.read(json), "psap", false);
                }
                executions.add(json);
                return transfers.execute(ChatTransfer.Execution.read(json), "psap");
            } catch (BadJsonException e) {
                throw new AssertionError(json, e);
            }
        }
    }
}
