package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.lis.Locator;
import org.beacon112.persistence.Sandbox;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.settings.Settings;

/** The PSAP of a warm-up: it has chats of its own, which no desk sees and no transaction commits. */
@Dependent
public class DryDesk {
    private static final Decision HERE = new Decision("warm-up", RoutingStep.DIRECT, "A warm-up.", null, null);

    private final List<Change> changes = new ArrayList<>();

    @Inject
    private Settings settings;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private ConversationStore store;

    @Inject
    private Sandbox sandbox;

    private Chats chats;

    @PostConstruct
    void open() {
        chats = new Chats(new ChatContext(
                settings,
                psaps,
                Clock.systemUTC(),
                this::note,
                (message, result) -> result.accept(200),
                (conversation, message, result) -> result.accept(200),
                new NoLookups(),
                new Moves(conversation -> Optional.empty(), conversation -> Optional.empty(), moved -> {}),
                conversation -> {}));
    }

    /** Does not block. */
    public synchronized void receive(EmergencyRequest request, Consumer<Receipt> answer) {
        chats.receive(request, HERE, answer);
    }

    /** Writes the chats since the last time, takes that back, and forgets them. */
    public void write() {
        List<Runnable> steps = new ArrayList<>();
        synchronized (this) {
            // As in the journal, a batch has one change of each chat.
            Map<UUID, Integer> counts = new HashMap<>();
            Map<Integer, List<Change>> batches = new TreeMap<>();
            for (Change change : changes) {
                int batch = counts.merge(change.conversation().id(), 1, Integer::sum);
                batches.computeIfAbsent(batch, any -> new ArrayList<>()).add(change);
            }
            batches.values().forEach(batch -> steps.add(() -> store.write(batch)));
            changes.clear();
            open();
        }
        sandbox.undone(steps);
    }

    private synchronized CompletableFuture<Void> note(Change change) {
        changes.add(change);
        return completedFuture(null);
    }

    /** Its questions stay open. */
    private static final class NoLookups implements Lookups {
        @Override
        public CompletableFuture<Located> byReference(String uri) {
            return new CompletableFuture<>();
        }

        @Override
        public CompletableFuture<Located> byIdentity(List<String> uris) {
            return new CompletableFuture<>();
        }

        @Override
        public Locator.Watch watch(List<String> uris, Consumer<Located> listener) {
            return () -> {};
        }

        @Override
        public CompletableFuture<byte[]> fetch(String url) {
            return new CompletableFuture<>();
        }
    }
}
