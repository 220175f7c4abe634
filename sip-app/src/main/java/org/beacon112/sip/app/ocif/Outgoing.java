package org.beacon112.sip.app.ocif;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/** The OCIF, for the calls that this node's bridge makes. */
public interface Outgoing {
    /** Who vouches for a target, and so how far a call to it may go. */
    enum Reach {
        /** A call taker: to whoever is registered, has called through a provider, or is reached by a trunk. */
        KNOWN,
        /** A caller's assisting service: by the trunk of callbacks too, which decides for itself. */
        TRUNK,
        /** The operator: straight to its host too. */
        ANY
    }

    /** @param path how that very party has come, which is the last way to try */
    Optional<UserAgent.Way> way(String target, Reach reach, @Nullable ReturnPath path);

    /** The header fields that mark and sign a callback. The result never fails. */
    CompletableFuture<Content> callback(String from, String target);

    /** Those of any other call. */
    Content identity();
}
