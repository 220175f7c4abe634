package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.lis.Locator;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.sip.Caller;
import org.jspecify.annotations.Nullable;

/**
 * Finds out for one conversation what its requests only name, and what the LIS knows of its caller. Call it in the
 * conversation's turn; it reports from any thread.
 */
final class Enquiry {
    /** Another server tells us of no update, so it is asked again (NG112-CH, 10.4). */
    static final Duration POLL_INTERVAL = Duration.ofSeconds(10);

    static final int POLLS = 5;

    private static final int MAX_REFERENCES = 8;
    private static final int MAX_DOCUMENTS = 32;

    private final ChatContext context;
    private final Consumer<Consumer<Draft>> report;
    private final LinkedHashMap<String, Question> references = new LinkedHashMap<>();
    private final Set<String> fetched = ConcurrentHashMap.newKeySet();
    private @Nullable Question identity;

    /** @param report gets each result as something to add to the conversation */
    Enquiry(ChatContext context, Consumer<Consumer<Draft>> report) {
        this.context = context;
        this.report = report;
    }

    /** A From that no provider vouches for is not looked up: it would show someone else's location as the caller's. */
    void follow(Caller caller) {
        boolean vouchedFor = caller.identity() != null || caller.path().provider() != null;
        if (identity == null && vouchedFor) {
            List<String> uris =
                    List.of(requireNonNullElse(caller.identity(), caller.uri()).split(" ", -1));
            identity = new Question(uris, Fix.Origin.IDENTITY);
            identity.begin(Findings.Weight.FIRST_LOOK);
        }
    }

    /** @param opening whether the request opened the conversation; a later one's reference is a refresh */
    void follow(Incoming message, boolean opening) {
        for (String uri : message.enclosures().references()) {
            Question known = references.get(uri);
            if (known != null) {
                known.ask(message.request().isMessage() ? Findings.Weight.NEWS : Findings.Weight.TOLD);
                continue;
            }
            if (references.size() == MAX_REFERENCES) {
                requireNonNull(references.remove(references.keySet().iterator().next()))
                        .end();
            }
            Question question = new Question(List.of(uri), Fix.Origin.REFERENCE);
            references.put(uri, question);
            question.begin(opening ? Findings.Weight.FIRST_LOOK : Findings.Weight.TOLD);
        }
        message.enclosures().leads().forEach(lead -> fetch(lead, opening));
    }

    void tick() {
        forEach(Question::poll);
    }

    void end() {
        forEach(Question::end);
        references.clear();
    }

    private void forEach(Consumer<Question> action) {
        if (identity != null) {
            action.accept(identity);
        }
        references.values().forEach(action);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure is reported
    private void fetch(Enclosures.Lead lead, boolean opening) {
        if (fetched.size() >= MAX_DOCUMENTS || !fetched.add(lead.url())) {
            return;
        }
        context.lookups()
                .fetch(lead.url())
                .thenAccept(document -> read(lead, document, opening))
                .exceptionally(failure -> {
                    String what =
                            switch (lead.kind()) {
                                case MSD -> "The eCall's MSD";
                                case ALERT -> "The alert";
                                default -> "Additional data";
                            };
                    learn(Findings.of(Findings.fault(what + " could not be fetched", cause(failure))));
                    return null;
                });
    }

    private void read(Enclosures.Lead lead, byte[] document, boolean opening) {
        Findings.Weight weight = opening ? Findings.Weight.FIRST_LOOK : Findings.Weight.TOLD;
        if (lead.kind() == Datum.Kind.MSD) {
            Findings found = Findings.ofMsd(document);
            learn(new Findings(found.sightings(), found.data(), weight));
        } else if (lead.kind() == Datum.Kind.ALERT) {
            readAlert(document, weight);
        } else {
            learn(Findings.of(Findings.additional(document)
                    .orElse(Findings.fault("The additional data that was fetched could not be read", null))));
        }
    }

    private void readAlert(byte[] document, Findings.Weight weight) {
        Alert alert = Cap.read(document).alert();
        if (alert == null) {
            learn(Findings.of(Findings.fault("The alert that was fetched could not be read", null)));
            return;
        }
        String entry = Digests.fingerprint(alert.toString());
        Findings found = Findings.ofAlert(alert, document, entry);
        report.accept(draft -> {
            draft.receive(Message.Kind.ALERT, Incoming.summary(alert), null, entry);
            draft.learn(new Findings(found.sightings(), found.data(), weight));
        });
    }

    private void learn(Findings findings) {
        if (!findings.sightings().isEmpty() || !findings.data().isEmpty()) {
            report.accept(draft -> draft.learn(findings));
        }
    }

    private static @Nullable String cause(Throwable failure) {
        return FetchException.unwrap(failure).getMessage();
    }

    /** One thing that a LIS is asked about. */
    private final class Question {
        private final List<String> uris;
        private final Fix.Origin origin;
        private final AtomicBoolean asking = new AtomicBoolean();
        private final AtomicInteger updates = new AtomicInteger();
        private volatile boolean needsPolling;
        private Locator.@Nullable Watch watch;
        private Instant nextPoll = Instant.MAX;
        private int pollsLeft = POLLS;

        Question(List<String> uris, Fix.Origin origin) {
            this.uris = uris;
            this.origin = origin;
        }

        void begin(Findings.Weight weight) {
            watch = context.lookups().watch(uris, located -> {
                updates.incrementAndGet();
                found(located, Findings.Weight.NEWS);
            });
            nextPoll = context.now().plus(POLL_INTERVAL);
            ask(weight);
        }

        void poll() {
            if (needsPolling && pollsLeft > 0 && !context.now().isBefore(nextPoll)) {
                pollsLeft--;
                nextPoll = nextPoll.plus(POLL_INTERVAL);
                ask(Findings.Weight.NEWS);
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // a failure is reported
        void ask(Findings.Weight weight) {
            if (asking.getAndSet(true)) {
                return;
            }
            int updatesBefore = updates.get();
            boolean byReference = origin == Fix.Origin.REFERENCE;
            (byReference
                            ? context.lookups().byReference(uris.get(0))
                            : context.lookups().byIdentity(uris))
                    .whenComplete((located, failure) -> {
                        needsPolling = failure != null || located.outside();
                        asking.set(false);
                        if (failure != null && byReference) {
                            learn(Findings.of(Findings.fault("The location reference gave nothing", cause(failure))));
                        } else if (failure == null && updates.get() == updatesBefore) {
                            found(located, weight);
                        }
                    });
        }

        void end() {
            pollsLeft = 0;
            if (watch != null) {
                watch.close();
                watch = null;
            }
        }

        private void found(Located located, Findings.Weight weight) {
            Findings findings = Findings.of(located, origin, weight);
            learn(findings);
            Enclosures.leads(CallerData.of(findings.data()).additional()).forEach(lead -> fetch(lead, false));
        }
    }
}
