package org.beacon112.ejb.psap;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;

/** The conversations that other nodes hold, as each was last reported. Reading never waits. */
final class Mirror {
    /** A conversation, and the node that has it. */
    record Held(String node, Conversation conversation) {}

    private final Map<UUID, Held> byId = new ConcurrentHashMap<>();
    private final Map<String, List<Held>> byCallId = new ConcurrentHashMap<>();
    private final Map<String, Integer> waiting = new ConcurrentHashMap<>();
    private final Consumer<Conversation> listener;

    /** @param listener is told of each conversation that has changed */
    Mirror(Consumer<Conversation> listener) {
        this.listener = listener;
    }

    Optional<Held> find(UUID id) {
        return Optional.ofNullable(byId.get(id));
    }

    List<Held> of(String callId) {
        return byCallId.getOrDefault(callId, List.of());
    }

    Stream<Held> all() {
        return byId.values().stream();
    }

    int waiting(String psap) {
        return waiting.getOrDefault(psap, 0);
    }

    /** The holder is believed in any case, and the conversation unless a later version is known. */
    synchronized void put(String node, Conversation reported) {
        Conversation known = find(reported.id()).map(Held::conversation).orElse(null);
        boolean newer = known == null || reported.version() > known.version();
        replace(reported, new Held(node, known == null || newer ? reported : known));
        if (newer) {
            listener.accept(reported);
        }
    }

    synchronized void remove(UUID id) {
        find(id).ifPresent(held -> replace(held.conversation(), null));
    }

    synchronized void removeIf(Predicate<Held> gone) {
        all().filter(gone).forEach(held -> replace(held.conversation(), null));
    }

    private void replace(Conversation conversation, @Nullable Held next) {
        UUID id = conversation.id();
        count(next == null ? byId.remove(id) : byId.put(id, next), -1);
        count(next, 1);
        String callId = conversation.origin().callId();
        List<Held> all = Stream.concat(
                        Stream.ofNullable(next),
                        of(callId).stream()
                                .filter(held -> !held.conversation().id().equals(id)))
                .toList();
        byCallId.compute(callId, (key, before) -> all.isEmpty() ? null : all);
    }

    private void count(@Nullable Held held, int step) {
        if (held != null && Admission.isQueued(held.conversation())) {
            waiting.merge(held.conversation().origin().psap(), step, Integer::sum);
        }
    }
}
