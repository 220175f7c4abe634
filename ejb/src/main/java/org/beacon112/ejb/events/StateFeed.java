package org.beacon112.ejb.events;

import java.util.Set;
import java.util.function.Supplier;
import org.beacon112.protocol.event.EventBody;
import org.jspecify.annotations.Nullable;

/** A state: only the newest counts, and it is news if it differs from the one last sent. */
final class StateFeed implements Feed {
    private final Supplier<EventBody> current;
    private final Set<Runnable> followers;

    private Runnable changed = () -> {};
    private @Nullable EventBody sent;

    /** @param followers are run when the state may have changed */
    StateFeed(Supplier<EventBody> current, Set<Runnable> followers) {
        this.current = current;
        this.followers = followers;
    }

    @Override
    public boolean hasNews() {
        return !current.get().equals(sent);
    }

    @Override
    public byte[] take() {
        sent = current.get();
        return EventBodies.write(sent);
    }

    @Override
    public void open(Runnable changed) {
        this.changed = changed;
        followers.add(changed);
    }

    @Override
    public void close() {
        followers.remove(changed);
    }
}
