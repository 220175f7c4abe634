package org.beacon112.ejb.esrp.policy;

import static org.beacon112.ejb.cluster.Subject.POLICY;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject.Revised;
import org.beacon112.ejb.esrp.policy.PolicyException.Reason;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.esrp.PolicyActivation;
import org.beacon112.persistence.esrp.PolicyStore;
import org.beacon112.persistence.esrp.PolicyVersion;

/** The routing policy and its versions. A change is checked first, and durable and in force when its method returns. */
@ApplicationScoped
public class Policies {
    private static final Logger LOG = Logger.getLogger(Policies.class.getName());

    /** @param version 0 for no policy, or for a draft that is not stored */
    public record Edition(int version, Policy policy) {
        public static final Edition NONE = new Edition(0, Policy.NONE);
    }

    public enum Use {
        DRY_RUN,
        DRAFT,
        LIVE
    }

    /** @param version 0 where nothing was stored */
    public record Outcome(int version, List<Finding> findings) {
        public boolean isRefused() {
            return findings.stream().anyMatch(Finding::isError);
        }
    }

    /**
     * @param live 0 for none
     * @param activations the last is in force, and a rollback returns to the one before
     */
    public record History(int live, List<PolicyVersion> versions, List<PolicyActivation> activations) {}

    @Inject
    private PolicyStore store;

    @Inject
    private Durability durability;

    @Inject
    private Queues queues;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private LiveStates states;

    @Inject
    private NextHops nextHops;

    private volatile Edition live = Edition.NONE;

    /** A policy that the settings have outdated must not keep the node from routing. */
    synchronized void restore(@Observes Node.Loading loading) {
        int version = inForce();
        try {
            install(edition(version));
            checker(live.policy()).names(Instant.now()).stream()
                    .filter(Finding::isError)
                    .forEach(finding -> LOG.warning("The routing policy is outdated: " + finding.message()));
        } catch (PolicyException e) {
            LOG.severe("Routing goes on without version " + version + " of the policy: " + e.getMessage());
        }
    }

    synchronized void follow(@Observes Revised revised) {
        if (revised.subject() == POLICY && inForce() != live.version()) {
            restore(new Node.Restoring());
        }
    }

    /** Never waits. */
    public Edition live() {
        return live;
    }

    public Edition edition(int version) {
        return version == 0 ? Edition.NONE : new Edition(version, read(JsonText.parse(document(version))));
    }

    public Policy read(JsonField document) {
        return Policy.read(document, this::destination);
    }

    /** A local queue's id for its URI; any other as it is. */
    public String destination(String uri) {
        return queues.id(uri).orElse(uri);
    }

    /** As it was written. */
    public String document(int version) {
        return version == 0
                ? "{}"
                : store.document(version)
                        .orElseThrow(() ->
                                new PolicyException(Reason.UNKNOWN, "The policy has no version " + version + "."));
    }

    public synchronized History history() {
        return new History(live.version(), store.versions(), store.activations());
    }

    /** @param note empty for the policy's own description */
    @Revises(POLICY)
    public Outcome submit(JsonText.Document document, Use use, String note, String user) {
        Policy policy = read(JsonText.parse(document.text()));
        List<Finding> findings = new ArrayList<>(checker(policy).run(Instant.now()));
        if (document.guessed()) {
            findings.add(
                    new Finding(
                            Finding.Kind.ENCODING,
                            "The file is not in UTF-8 and was read as Windows-1252. If its texts come out wrong, save it as UTF-8."));
        }
        Outcome checked = new Outcome(0, findings);
        if (checked.isRefused() || use == Use.DRY_RUN) {
            return checked;
        }
        synchronized (this) {
            List<PolicyVersion> versions = store.versions();
            int version = versions.isEmpty() ? 1 : last(versions).version() + 1;
            store.add(
                    new PolicyVersion(version, Instant.now(), user, note.isEmpty() ? policy.description() : note),
                    document.text(),
                    use == Use.LIVE ? next(version, user) : null);
            publish(use == Use.LIVE ? new Edition(version, policy) : live, user + " stored version " + version);
            return new Outcome(version, checked.findings());
        }
    }

    /** @param version 0 to route without a policy */
    @Revises(POLICY)
    public Outcome activate(int version, String user) {
        Edition edition = edition(version);
        Outcome outcome = new Outcome(version, checker(edition.policy()).run(Instant.now()));
        synchronized (this) {
            if (!outcome.isRefused() && (version != live.version() || version != inForce())) {
                store.push(next(version, user));
                publish(edition, user + " activated version " + version);
            }
        }
        return outcome;
    }

    /** Makes live again what was live before. It is not checked: the way back must always be open. */
    @Revises(POLICY)
    public synchronized void rollBack(String user) {
        List<PolicyActivation> stack = store.activations();
        if (stack.isEmpty() || (stack.size() == 1 && last(stack).position() > 1)) {
            throw new PolicyException(Reason.CONFLICT, "There is no change of the policy to roll back.");
        }
        Edition before =
                edition(stack.size() == 1 ? 0 : stack.get(stack.size() - 2).version());
        store.pop(last(stack));
        publish(before, user + " rolled back version " + last(stack).version());
    }

    private int inForce() {
        List<PolicyActivation> stack = store.activations();
        return stack.isEmpty() ? 0 : last(stack).version();
    }

    private PolicyActivation next(int version, String user) {
        List<PolicyActivation> stack = store.activations();
        return new PolicyActivation(stack.isEmpty() ? 1 : last(stack).position() + 1, version, Instant.now(), user);
    }

    private PolicyCheck checker(Policy policy) {
        return new PolicyCheck(policy, queues.ids(), psaps::isOwn);
    }

    private void publish(Edition edition, String event) {
        install(edition);
        LOG.info(event + " of the routing policy; version " + edition.version() + " is live");
        durability.sync();
    }

    private void install(Edition edition) {
        live = edition;
        states.watch(edition.policy().outsideStates());
        nextHops.watch("policy", edition.policy().outsideRecipients());
    }

    private static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }
}
