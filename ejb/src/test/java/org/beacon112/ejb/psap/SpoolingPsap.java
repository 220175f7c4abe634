package org.beacon112.ejb.psap;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.ejb.outage.TestOutage;
import org.beacon112.persistence.outage.SnapshotFiles;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.mime.Part;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A PSAP with one caller, a real journal and spool, and chores that the test runs. */
final class SpoolingPsap implements AutoCloseable {
    final TestOutage outage = new TestOutage();
    final FakeDatabase database = new FakeDatabase(outage);
    long budget = 1 << 20;

    @Nullable
    Function<List<Change>, CompletableFuture<Void>> strays;

    Chats chats;
    Recall recall;
    Transcripts transcripts;

    private final AtomicLong millis =
            new AtomicLong(Instant.parse("2026-01-01T00:00:00Z").toEpochMilli());
    private OpenChats snapshot;
    private Resumption resumption;
    private Thread writer;

    SpoolingPsap() {
        start();
    }

    /** The same id is the same message again. */
    Receipt write(int id, String text) {
        CompletableFuture<Receipt> receipt = new CompletableFuture<>();
        chats.receive(
                Rig.request("MESSAGE", Part.ofText(text), Rig.typed(id, id == 1 ? 257 : 259)),
                Rig.TO_A,
                receipt::complete);
        return receipt.join();
    }

    void reply(String text) {
        chats.act(id(), chat -> chat.attendant().reply("taker", Reply.of(text, null)))
                .join();
    }

    UUID id() {
        return chats.all(Rig.CALL_ID).findFirst().orElseThrow().conversation().id();
    }

    List<String> shown() {
        return transcripts.shown(id()).messages().stream()
                .filter(message -> message instanceof Message.In || message.author() != null)
                .map(Message::text)
                .toList();
    }

    void writeSnapshot() {
        snapshot.write(recall, Integer.MAX_VALUE);
    }

    /** The database comes back, and the chores run. */
    void recover() {
        outage.up = true;
        outage.spooler.replay();
        if (outage.up) {
            resumption.finish();
            transcripts.fill(chats);
        }
    }

    void crash() {
        writer.interrupt();
        outage.restart();
        start();
    }

    @Override
    public void close() {
        writer.interrupt();
        outage.close();
    }

    private void start() {
        SnapshotFiles files = new SnapshotFiles(outage.data);
        Detour<Change> detour = outage.spooler.detour(Detour.Kind.CONVERSATION, Change.class, Journal::key);
        snapshot = new OpenChats(files, Clock.systemUTC());
        recall = new Recall(budget, snapshot::changed);
        transcripts = new Transcripts(database, detour, recall);
        Journal journal = new Journal(
                database,
                () -> {},
                detour,
                lost -> strays == null
                        ? new Displaced(chats, recall, detour::setAside).merge(lost)
                        : strays.apply(lost),
                recall::add,
                task -> {
                    writer = new Thread(task);
                    return writer;
                });
        Settings settings = Settings.of(Map.of("psap.a.name", "A", "esrp.default-route", "a"));
        ChatContext context = new ChatContext(
                settings,
                new LocalPsaps(settings),
                () -> Instant.ofEpochMilli(millis.addAndGet(2)),
                journal::write,
                (message, result) -> {},
                (conversation, message, result) -> {},
                new FakeLookups(),
                new Moves(conversation -> Optional.empty(), conversation -> Optional.empty(), moved -> {}),
                changed -> {});
        chats = new Chats(context);
        resumption = new Resumption(context, chats, database, detour, recall);
        resumption.start(files);
    }
}
