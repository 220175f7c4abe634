package org.beacon112.ejb.psap;

import java.util.UUID;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Tenure;
import org.jspecify.annotations.Nullable;

/** What a node's chats need to know of its cluster. No method blocks. */
interface Tenancy {
    Tenancy ALONE = new Tenancy() {
        @Override
        public @Nullable Tenure newTenure() {
            return null;
        }

        @Override
        public UUID nextId(String callId) {
            return UUID.randomUUID();
        }

        @Override
        public int waitingElsewhere(String psap) {
            return 0;
        }

        @Override
        public void doubt(Conversation conversation) {}
    };

    @Nullable
    Tenure newTenure();

    /** The same at every node, so that two that open one chat at once make one conversation. */
    UUID nextId(String callId);

    int waitingElsewhere(String psap);

    /** Another node may have taken it. */
    void doubt(Conversation conversation);
}
