package org.beacon112.ejb.directory;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.directory.SettingStore;
import org.beacon112.persistence.queue.QueueStore;
import org.beacon112.settings.Keys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What the operator changes while the node runs. A change is checked first, and durable and live when it returns. */
@ApplicationScoped
public class Directory {
    private static final Logger LOG = Logger.getLogger(Directory.class.getName());

    /** Fired when the node's {@link Settings} have new values. */
    public record Changed() {}

    @Inject
    private Settings settings;

    @Inject
    private SettingStore store;

    @Inject
    private QueueStore queueStore;

    @Inject
    private Durability durability;

    @Inject
    private Dependants dependants;

    @Inject
    private Event<Changed> changed;

    private volatile @Nullable Overlay overlay;

    void follow(@Observes Subject.Revised revised) {
        if (revised.subject() == Subject.SETTINGS) {
            synchronized (this) {
                if (!store.all().equals(now().stored())) {
                    load();
                }
            }
        }
    }

    /** At start, and again where that was without the database. */
    public synchronized void load() {
        Overlay loaded = Overlay.of(Settings.of(settings.values()), store.all());
        loaded.ignored()
                .forEach((name, ignored) -> LOG.warning(
                        "The value of " + name + " that was set in the console is left out. " + ignored.cause()));
        install(loaded);
    }

    public Overlay now() {
        return requireNonNull(overlay, "the directory is not loaded");
    }

    /** What the change would give. Nothing is changed. */
    public Overlay check(UnaryOperator<Overlay> change) {
        Overlay next = change.apply(now());
        gone(now(), next).forEach(dependants::requireUnused);
        return next;
    }

    @Revises(Subject.SETTINGS)
    public synchronized Overlay apply(UnaryOperator<Overlay> change) {
        Overlay before = now();
        Overlay next = check(change);
        commit(next);
        try {
            // A conversation may have come in since the check.
            gone(before, next).forEach(dependants::requireNoConversation);
        } catch (Refused e) {
            commit(before);
            throw e;
        }
        gone(before, next).forEach(queueStore::forget);
        return next;
    }

    private void commit(Overlay next) {
        store.replace(next.stored());
        durability.sync();
        install(next);
    }

    private void install(Overlay next) {
        overlay = next;
        settings.adopt(next.effective());
        changed.fire(new Changed());
    }

    /** The ids of the PSAPs and queues that a change removes. */
    private static List<String> gone(Overlay before, Overlay after) {
        List<String> gone = new ArrayList<>(destinations(before.effective()));
        gone.removeAll(destinations(after.effective()));
        return gone;
    }

    private static List<String> destinations(Settings settings) {
        return Stream.concat(settings.ids(Keys.PSAP_NAME).stream(), settings.ids(QueueKeys.MAX_LENGTH).stream())
                .toList();
    }
}
