package org.beacon112.ejb.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.ejb.node.Node;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.Installation;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventBody;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.SecurityPosture;
import org.beacon112.protocol.event.Service;
import org.beacon112.protocol.event.ServiceState;
import org.beacon112.settings.EventKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The states that an admin sets. A queue has the node's service state and posture unless it has its own. */
@ApplicationScoped
public class OwnStates {
    private static final String PREFIX = "events.";

    /** By the name under which each is stored. */
    private final Map<String, EventBody> set = new ConcurrentHashMap<>();

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    @Inject
    private Settings settings;

    @Inject
    private Installation installation;

    @Inject
    private Durability durability;

    private volatile @Nullable String goingDown;

    synchronized void restore(@Observes Node.Loading loading) throws EventException {
        Map<String, String> values = installation.values();
        set.keySet().retainAll(values.keySet());
        for (Map.Entry<String, String> stored : values.entrySet()) {
            for (EventPackage kind : EventPackage.values()) {
                if (stored.getKey().startsWith(name(kind, ""))) {
                    set.put(
                            stored.getKey(),
                            EventBodies.read(kind, stored.getValue().getBytes(UTF_8)));
                }
            }
        }
    }

    void follow(@Observes Subject.Revised revised) throws EventException {
        if (revised.subject() == Subject.STATES) {
            restore(new Node.Restoring());
            listeners.forEach(Runnable::run);
        }
    }

    public ElementState element() {
        String reason = goingDown;
        if (reason != null) {
            return new ElementState(domain(), ElementState.State.GOING_DOWN, reason);
        }
        return find(EventPackage.ELEMENT_STATE, States.NODE) instanceof ElementState element
                ? new ElementState(domain(), element.state(), element.reason())
                : new ElementState(domain(), ElementState.State.NORMAL, "");
    }

    /** @param queue an id, or {@link States#NODE} */
    public ServiceState service(String queue) {
        return find(EventPackage.SERVICE_STATE, queue) instanceof ServiceState service
                ? new ServiceState(named(queue), service.state(), service.reason())
                : new ServiceState(named(queue), ServiceState.State.NORMAL, "");
    }

    public SecurityPosture security(String queue) {
        return new SecurityPosture(
                named(queue),
                find(EventPackage.SECURITY_POSTURE, queue) instanceof SecurityPosture security
                        ? security.posture()
                        : SecurityPosture.Posture.GREEN);
    }

    @Revises(Subject.STATES)
    public void setElement(ElementState.State state, String reason) {
        store(EventPackage.ELEMENT_STATE, States.NODE, new ElementState(domain(), state, reason));
    }

    /** Stands in place of the element state that was set, and is not stored. Null ends it. */
    public void announceGoingDown(@Nullable String reason) {
        goingDown = reason;
        listeners.forEach(Runnable::run);
    }

    @Revises(Subject.STATES)
    public void setService(String queue, ServiceState.State state, String reason) {
        store(EventPackage.SERVICE_STATE, queue, new ServiceState(named(queue), state, reason));
    }

    @Revises(Subject.STATES)
    public void setSecurity(String queue, SecurityPosture.Posture posture) {
        store(EventPackage.SECURITY_POSTURE, queue, new SecurityPosture(named(queue), posture));
    }

    /** The queue follows the node again. */
    @Revises(Subject.STATES)
    public void unset(EventPackage kind, String queue) {
        store(kind, queue, null);
    }

    void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Durable before it is live. */
    private synchronized void store(EventPackage kind, String queue, @Nullable EventBody state) {
        String name = name(kind, queue);
        installation.replace(name, state == null ? null : new String(EventBodies.write(state), UTF_8));
        durability.sync();
        set.compute(name, (key, before) -> state);
        listeners.forEach(Runnable::run);
    }

    private @Nullable EventBody find(EventPackage kind, String queue) {
        EventBody own = set.get(name(kind, queue));
        return own == null ? set.get(name(kind, States.NODE)) : own;
    }

    private static String name(EventPackage kind, String queue) {
        return PREFIX + kind.token() + "." + queue;
    }

    private Service named(String queue) {
        return new Service(queue.equals(States.NODE) ? settings.get(EventKeys.SERVICE_NAME) : queue, domain());
    }

    private String domain() {
        return settings.get(Keys.DOMAIN);
    }
}
