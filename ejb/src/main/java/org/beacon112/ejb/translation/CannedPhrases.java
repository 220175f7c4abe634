package org.beacon112.ejb.translation;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.ejb.directory.Refused;
import org.beacon112.ejb.directory.Refused.Reason;
import org.beacon112.ejb.node.Node;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.translation.Phrase;
import org.beacon112.persistence.translation.PhraseStore;
import org.jspecify.annotations.Nullable;

/** The canned phrases in force: the operator's, laid over those of the {@link Phrasebook}. */
@ApplicationScoped
public class CannedPhrases {
    private static final String STANDARD = "standard-";
    private static final int MAX_PHRASES = 500;
    private static final int STEP = 10;

    @Inject
    private PhraseStore store;

    @Inject
    private Durability durability;

    private volatile List<Phrase> phrases = List.of();

    void follow(@Observes Subject.Revised revised) {
        if (revised.subject() == Subject.PHRASES) {
            restore(new Node.Restoring());
        }
    }

    synchronized void restore(@Observes Node.Loading loading) {
        Map<String, Phrase> byId = new LinkedHashMap<>();
        for (Map<String, String> texts : Phrasebook.PHRASES) {
            int number = byId.size() + 1;
            byId.put(STANDARD + number, new Phrase(STANDARD + number, number * STEP, null, texts));
        }
        store.all().forEach(phrase -> byId.put(phrase.id(), phrase));
        publish(byId.values().stream());
    }

    public List<Phrase> all() {
        return phrases;
    }

    /** @param psap null for those of every PSAP */
    public List<Map<String, String>> texts(@Nullable String psap) {
        return phrases.stream()
                .filter(phrase -> psap == null || phrase.psap() == null || psap.equals(phrase.psap()))
                .map(Phrase::texts)
                .toList();
    }

    public Phrase get(String id) {
        return phrases.stream()
                .filter(phrase -> phrase.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refused(Reason.UNKNOWN, "There is no such phrase."));
    }

    /** @param position null for the end of the list */
    @Revises(Subject.PHRASES)
    public synchronized Phrase add(@Nullable Integer position, @Nullable String psap, Map<String, String> texts) {
        if (phrases.size() >= MAX_PHRASES) {
            throw new Refused(Reason.CONFLICT, "There are " + MAX_PHRASES + " phrases already.");
        }
        int end = phrases.stream().mapToInt(Phrase::position).max().orElse(0) + STEP;
        return save(new Phrase(UUID.randomUUID().toString(), requireNonNullElse(position, end), psap, texts));
    }

    @Revises(Subject.PHRASES)
    public synchronized Phrase replace(Phrase phrase) {
        get(phrase.id());
        return save(phrase);
    }

    @Revises(Subject.PHRASES)
    public synchronized void remove(String id) {
        get(id);
        if (id.startsWith(STANDARD)) {
            store.save(new Phrase(id, 0, null, Map.of()));
        } else {
            store.remove(id);
        }
        durability.sync();
        publish(without(id));
    }

    private Phrase save(Phrase phrase) {
        store.save(phrase);
        durability.sync();
        publish(Stream.concat(without(phrase.id()), Stream.of(phrase)));
        return phrase;
    }

    private Stream<Phrase> without(String id) {
        return phrases.stream().filter(phrase -> !phrase.id().equals(id));
    }

    private void publish(Stream<Phrase> all) {
        phrases = all.filter(phrase -> !phrase.texts().isEmpty())
                .sorted(Comparator.comparingInt(Phrase::position).thenComparing(Phrase::id))
                .toList();
    }
}
