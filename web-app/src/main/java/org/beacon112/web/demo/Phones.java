package org.beacon112.web.demo;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.settings.Settings;

/** The chats of the demo's caller page. One that its page no longer asks about is closed. */
@ApplicationScoped
class Phones {
    static final int MAX_OPEN = 20;
    private static final int MAX_KEPT = 200;
    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(10);

    private record Phone(String user, DemoCaller caller) {}

    private final Cache<String, Phone> phones = Caffeine.newBuilder()
            .maximumSize(MAX_KEPT)
            .expireAfterAccess(FORGOTTEN_AFTER)
            .scheduler(Scheduler.systemScheduler())
            .<String, Phone>evictionListener((id, phone, cause) ->
                    Optional.ofNullable(phone).ifPresent(gone -> gone.caller().hangUp()))
            .build();

    @Inject
    private Settings settings;

    /** The new chat's id; empty where {@link #MAX_OPEN} are open. */
    synchronized Optional<String> open(String user, Opening opening) {
        if (callers().filter(caller -> caller.ended().isEmpty()).count() >= MAX_OPEN) {
            return Optional.empty();
        }
        String id = UUID.randomUUID().toString();
        phones.put(id, new Phone(user, new DemoCaller(settings, opening)));
        return Optional.of(id);
    }

    Optional<DemoCaller> find(String user, String id) {
        return Optional.ofNullable(phones.getIfPresent(id))
                .filter(phone -> phone.user().equals(user))
                .map(Phone::caller);
    }

    @PreDestroy
    void hangUp() {
        callers().forEach(DemoCaller::hangUp);
    }

    private Stream<DemoCaller> callers() {
        return phones.asMap().values().stream().map(Phone::caller);
    }
}
