package org.beacon112.ejb.esrp.queue;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.regex.Pattern;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Shared;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.ejb.esrp.queue.RegistrationException.Code;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.queue.DequeueRegistration;
import org.beacon112.persistence.queue.QueueMode;
import org.beacon112.persistence.queue.QueueStore;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;

/** What changes a queue from outside: dequeuers register (TS 103 479, 6.2.1, 6.1.3), and management sets its mode. */
@Singleton
@DependsOn("Psap")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class QueueManagement {
    public static final int HIGHEST_PREFERENCE = 5;

    private static final int UNSTORED = 10_000;
    private static final Pattern DEQUEUER = Pattern.compile("(?i)sips?:[!-~&&[^<>\"?\\\\]]{1,500}");

    @Inject
    private Settings settings;

    @Inject
    private Queues queues;

    @Inject
    private NextHops nextHops;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private QueueStore store;

    @Inject
    private Durability durability;

    @Resource
    private ManagedThreadFactory threads;

    private volatile Shared<DequeueRegistration> shared = Shared.nowhere();
    private BatchWriter<DequeueRegistration> writer;

    @PostConstruct
    void start() {
        // Written behind: a PSAP must be able to register while the database is down.
        writer = new BatchWriter<>("beacon112-registrations", UNSTORED, Duration.ZERO, threads, batch -> {
            store.save(batch, Instant.now());
            durability.sync();
        });
    }

    @PreDestroy
    void stop() {
        queues.stop();
        writer.close();
    }

    public void restore(@Observes Node.Restoring restoring) {
        load();
        queues.start();
    }

    public void reload(@Observes Node.Reloading reloading) {
        load();
    }

    private void load() {
        loadModes();
        store.registrations()
                .forEach(registration ->
                        queues.find(registration.queue()).ifPresent(queue -> queue.register(registration)));
    }

    public void join(@Observes Cluster.Joining cluster) {
        shared = cluster.state()
                .open(
                        "dequeuer",
                        DequeueRegistration.class,
                        (node, key, registration) ->
                                queues.find(registration.queue()).ifPresent(queue -> queue.register(registration)));
    }

    public void follow(@Observes Subject.Revised revised) {
        if (revised.subject() == Subject.QUEUE_MODES) {
            loadModes();
        }
    }

    /** @param names the sender's user name, or those of its certificate */
    public CallQueue admit(String queueUri, InetAddress address, Collection<String> names)
            throws RegistrationException {
        CallQueue queue = queues.named(queueUri)
                .flatMap(queues::find)
                .orElseThrow(() -> new RegistrationException(Code.BAD_QUEUE, "This ESRP has no such queue"));
        if (!settings.get(QueueKeys.DEQUEUERS.of(queue.id())).admits(address, names)) {
            throw new RegistrationException(Code.POLICY_VIOLATION, "The sender may not dequeue from this queue");
        }
        return queue;
    }

    /** Does not block. A lifetime of zero ends the registration. */
    public void register(CallQueue queue, String dequeueUri, int preference, Duration lifetime)
            throws RegistrationException {
        if (!DEQUEUER.matcher(dequeueUri).matches()
                || SipAddress.parse(dequeueUri).isEmpty()) {
            throw new RegistrationException(
                    Code.BAD_REQUEST, "The dequeuer must be a SIP URI of at most 500 characters, without headers");
        }
        if (preference < 1 || preference > HIGHEST_PREFERENCE) {
            throw new RegistrationException(
                    Code.BAD_DEQUEUE_PREFERENCE, "The preference must be a whole number from 1 to 5");
        }
        if (localPsaps.isOwn(dequeueUri)) {
            throw new RegistrationException(Code.POLICY_VIOLATION, "The dequeuer is this ESRP itself");
        }
        DequeueRegistration registration = new DequeueRegistration(
                queue.id(), dequeueUri, preference, Instant.now().plus(lifetime));
        if (!queue.register(registration)) {
            throw new RegistrationException(
                    Code.POLICY_VIOLATION, "The queue has " + Dequeuers.MAX + " dequeuers already");
        }
        if (!lifetime.isZero()) {
            nextHops.heard(dequeueUri);
        }
        shared.share(queue.id() + " " + dequeueUri, registration, lifetime.plusMinutes(1));
        if (!writer.offer(registration)) {
            throw new RegistrationException(
                    Code.UNSPECIFIED_ERROR, "The registration cannot be stored now; send it again");
        }
    }

    /** Takes effect even if it then fails to be stored. */
    @Revises(Subject.QUEUE_MODES)
    public void setMode(CallQueue queue, QueueMode mode) {
        queue.setMode(mode);
        store.save(queue.id(), mode);
        durability.sync();
    }

    private void loadModes() {
        store.modes().forEach((id, mode) -> queues.find(id).ifPresent(queue -> queue.setMode(mode)));
    }
}
