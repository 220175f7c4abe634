package org.beacon112.ejb.pemea;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.fetch.MockServer;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.translation.Translator;
import org.beacon112.persistence.pemea.RoomEntry;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.pemea.Participant;
import org.beacon112.protocol.pemea.RoomJson;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A room without a container: its desk and its database are lists, and its provider a server on loopback. */
final class TestRoom implements RoomContext.Desk, AutoCloseable {
    static final UUID ID = UUID.randomUUID();

    private static final JsonSchema SCHEMA = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(RoomJson.class.getResourceAsStream("room.schema.json"));

    /** Checks whatever it is sent against the published schema. */
    final class Client implements Line {
        private final Pass pass;
        private final BlockingQueue<String> frames = new LinkedBlockingQueue<>();
        volatile @Nullable String closed;

        Client(Pass pass) {
            this.pass = pass;
            room.connected(this);
        }

        @Override
        public Pass pass() {
            return pass;
        }

        @Override
        public void send(String json) {
            frames.add(json);
        }

        @Override
        public void close(String reason) {
            closed = reason;
        }

        /** Single quotes stand for double ones. Returns when the room has dealt with it. */
        Client say(String frame) {
            CompletableFuture<Void> done = new CompletableFuture<>();
            room.received(this, frame.replace('\'', '"'), () -> done.complete(null));
            done.join();
            settle();
            return this;
        }

        Client join(String name, String language, long since) {
            return say("{'type':'JOIN','user':{'name':'%s','role':'%s'},'languages':['%s'],'since':%d}"
                    .formatted(name, pass.role(), language, since));
        }

        Client text(String text) {
            return say("{'type':'TEXT_MESSAGE','message':{'language':'de','text':'" + text + "'}}");
        }

        /** The next message of that type. */
        JsonObject await(String type) throws InterruptedException {
            while (true) {
                JsonObject message = parse(requireNonNull(frames.poll(20, TimeUnit.SECONDS), type));
                if (message.getString("type").equals(type)) {
                    return message;
                }
            }
        }

        /** The texts that have come since it was last asked. */
        List<String> texts() {
            List<String> all = new ArrayList<>();
            frames.drainTo(all);
            return all.stream()
                    .map(TestRoom::parse)
                    .filter(message -> message.containsKey("message"))
                    .map(message -> message.getJsonObject("message").getString("text"))
                    .toList();
        }
    }

    final MockServer provider = new MockServer();
    final List<String> transcript = new CopyOnWriteArrayList<>();
    final List<RoomEntry> log = new CopyOnWriteArrayList<>();
    final RoomContext context;
    volatile Room room;
    volatile Conversation.Handling handling = Conversation.Handling.WAITING;
    volatile Instant now = Instant.parse("2026-01-01T12:00:00Z");
    volatile boolean deskFails;
    volatile boolean logFails;

    private final ExecutorService threads = Executors.newSingleThreadExecutor();
    private final Semaphore touches = new Semaphore(0);

    TestRoom(boolean translating) throws IOException {
        Settings settings = Settings.of(Map.of(
                "trust-loopback",
                "true",
                "psap.bern.name",
                "Bern",
                "esrp.default-route",
                "bern",
                "translation.url",
                translating ? provider.url("") : ""));
        InstantSource clock = () -> now;
        context = new RoomContext(
                settings,
                clock,
                threads,
                this::store,
                this,
                new Translator(settings, HttpClient::newHttpClient),
                new Fetcher(settings, HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)),
                new Tokens(claims -> Digests.of("SHA-256", claims), Duration.ofHours(1), clock));
        room = new Room(
                context,
                new StoredRoom(
                        ID,
                        "urn:call",
                        "bern",
                        StoredRoom.State.WAITING,
                        new StoredRoom.Provider(provider.url("/im"), provider.url("/support"), "<support/>", false),
                        StoredRoom.Invocation.NONE));
    }

    static JsonObject parse(String json) {
        assertThat(SCHEMA.validate(json, InputFormat.JSON)).as(json).isEmpty();
        return Json.createReader(new StringReader(json)).readObject();
    }

    /** With a provider that accepts. */
    TestRoom opened() throws InterruptedException {
        provider.serve("/", 200, "");
        room.open().join();
        awaitInvocation(StoredRoom.Stage.ACCEPTED);
        return this;
    }

    StoredRoom.Invocation awaitInvocation(StoredRoom.Stage stage) throws InterruptedException {
        while (room.view().room().invocation().stage() != stage) {
            assertThat(touches.tryAcquire(20, TimeUnit.SECONDS))
                    .as("%s", room.view())
                    .isTrue();
        }
        settle();
        return room.view().room().invocation();
    }

    Client caller() {
        return new Client(Pass.ofCaller(ID));
    }

    Client party(Participant.Role role) {
        return new Client(context.tokens()
                .check(ID, room.invite(role, "taker").join().orElseThrow().token())
                .orElseThrow());
    }

    /** Returns the status that the PSAP is told. */
    CompletableFuture<Integer> reply(int seq, String text, boolean last) {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        room.fromPsap(seq, List.of(new Wording("en", text)), last, status::complete);
        settle();
        return status;
    }

    void restart() {
        room = new Room(context, room.view().room());
        log.forEach(room::restore);
        room.resume();
    }

    /** Waits for the turns that have been asked for, which here are never more than a few. */
    void settle() {
        for (int turn = 0; turn < 8; turn++) {
            CompletableFuture.runAsync(() -> {}, threads).join();
        }
    }

    @Override
    public void post(UUID id, String author, Wording wording, String key) {
        if (deskFails) {
            throw new IllegalStateException();
        }
        transcript.add(author + ": " + wording.text());
    }

    @Override
    public void end(UUID id) {
        handling = handling.closed(Conversation.Party.CALLER, now);
    }

    @Override
    public Optional<Conversation.Handling> handling(UUID id) {
        return Optional.of(handling);
    }

    @Override
    public void touch(UUID id) {
        touches.release();
    }

    @Override
    public void close() {
        provider.close();
        context.fetcher().close();
        threads.shutdown();
    }

    private void store(StoredRoom stored, List<RoomEntry> entries) {
        if (logFails) {
            throw new IllegalStateException(stored.callId());
        }
        log.addAll(entries);
    }
}
