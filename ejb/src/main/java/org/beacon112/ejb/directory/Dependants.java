package org.beacon112.ejb.directory;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import org.beacon112.ejb.console.UserAccount;
import org.beacon112.ejb.console.Users;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.LiveLayers;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.policy.PolicyNames;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.console.StoredUser;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.ConversationQuery;

/** What, besides other settings, keeps a PSAP or a queue from being removed. */
@ApplicationScoped
class Dependants {
    @EJB
    private Psap psap;

    @Inject
    private Queues queues;

    @Inject
    private LiveLayers layers;

    @Inject
    private Policies policies;

    @Inject
    private Users users;

    void requireUnused(String id) {
        requireNoConversation(id);
        if (queues.lastState(id).queueLength() > 0) {
            throw inUse(id, "requests are waiting in its queue");
        }
        for (Layer layer : layers.layers()) {
            if (layer.boundaries().stream()
                    .anyMatch(boundary -> queues.id(boundary.mapping().uri()).equals(Optional.of(id)))) {
                throw inUse(id, "a boundary of the layer " + layer.name() + " leads to it");
            }
        }
        if (PolicyNames.has(policies.live().policy(), id)) {
            throw inUse(id, "the routing policy names it");
        }
        for (UserAccount account : users.all()) {
            if (id.equals(account.user().psap()) && account.source() == StoredUser.Source.CONSOLE) {
                throw inUse(id, "the user " + account.user().name() + " belongs to it");
            }
        }
    }

    void requireNoConversation(String id) {
        if (!psap.find(new ConversationQuery(id, null, Set.of(State.WAITING, State.ACTIVE), false, false, 1))
                .isEmpty()) {
            throw inUse(id, "it has open conversations");
        }
    }

    private static Refused inUse(String id, String cause) {
        return new Refused(Refused.Reason.CONFLICT, id + " cannot be removed: " + cause + ".");
    }
}
