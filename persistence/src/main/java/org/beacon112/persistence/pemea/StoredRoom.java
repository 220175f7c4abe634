package org.beacon112.persistence.pemea;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A PEMEA emergency's context and room.
 *
 * @param id its conversation's
 */
public record StoredRoom(UUID id, String callId, String psap, State state, Provider provider, Invocation invocation) {
    public enum State {
        WAITING,
        OPEN,
        ENDED
    }

    /**
     * How the application provider is reached.
     *
     * @param imUri null if it offers no chat that we may invoke
     * @param supportUri where {@code support} is to be posted
     */
    public record Provider(@Nullable String imUri, @Nullable String supportUri, String support, boolean supportSent) {
        public Provider told() {
            return new Provider(imUri, supportUri, support, true);
        }
    }

    /** @param tokenExpiry of the token that the provider has accepted */
    public record Invocation(
            Stage stage, @Nullable String fault, @Nullable Instant tokenExpiry) {
        public static final Invocation NONE = new Invocation(Stage.NONE, null, null);
    }

    public enum Stage {
        NONE,
        PENDING,
        ACCEPTED,
        FAILED
    }

    public StoredRoom with(State changed) {
        return new StoredRoom(id, callId, psap, changed, provider, invocation);
    }

    public StoredRoom with(Provider changed) {
        return new StoredRoom(id, callId, psap, state, changed, invocation);
    }

    public StoredRoom with(Invocation changed) {
        return new StoredRoom(id, callId, psap, state, provider, changed);
    }
}
