package org.beacon112.ejb.ocif;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Shared;
import org.beacon112.ejb.upkeep.Erasures;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.stir.Party;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;

/** Through which provider each caller last came, so that a callback finds its way. It is lost at a restart. */
@ApplicationScoped
public class RecentCallers {
    private static final int MAX_IDENTITIES = 100_000;
    private static final int MAX_LENGTH = 200;
    private static final Duration LIFE = Duration.ofDays(1);

    private final Cache<Party, ReturnPath> paths = Caffeine.newBuilder()
            .maximumSize(MAX_IDENTITIES)
            .expireAfterWrite(LIFE)
            .executor(Runnable::run)
            .build();

    @Inject
    private Settings settings;

    private volatile Shared<Caller> shared = Shared.nowhere();

    void join(@Observes Cluster.Joining cluster) {
        shared = cluster.state().open("caller", Caller.class, (node, party, caller) -> {
            if (caller.path().provider() == null) {
                paths.invalidate(key(caller.uri()));
            }
            keep(caller);
        });
    }

    /** Only a provider's word counts: anyone else could draw another's callbacks to itself by writing a From. */
    public void note(Caller caller) {
        if (caller.path().provider() != null) {
            keys(requireNonNullElse(caller.identity(), caller.uri())).stream()
                    .limit(1)
                    .filter(key -> !caller.path().equals(paths.getIfPresent(key)))
                    .forEach(key -> shared.share(key.value(), caller, LIFE));
            keep(caller);
        }
    }

    private void keep(Caller caller) {
        if (caller.path().provider() != null) {
            keys(requireNonNullElse(caller.identity(), caller.uri())).forEach(key -> paths.put(key, caller.path()));
            // From is the caller's own word, and so replaces nothing.
            if (caller.identity() != null) {
                keys(caller.uri()).forEach(key -> paths.asMap().putIfAbsent(key, caller.path()));
            }
        }
    }

    /** The anonymous address is everyone's, and would lead to whoever used it first. */
    private List<Party> keys(String uris) {
        List<Party> keys = new ArrayList<>(2);
        String[] words = uris.split(" ", 3);
        for (int i = 0; i < Math.min(words.length, 2); i++) {
            Party key = key(words[i]);
            if (key.value().length() <= MAX_LENGTH
                    && !key.value().startsWith("sip:anonymous@")
                    && !key.value().startsWith("sips:anonymous@")) {
                keys.add(key);
            }
        }
        return keys;
    }

    public Optional<ReturnPath> of(String uri) {
        return Optional.ofNullable(paths.getIfPresent(key(uri)));
    }

    void forget(@Observes Erasures.Erased erased) {
        Party party = key(erased.caller().value());
        paths.invalidate(party);
        shared.share(party.value(), new Caller(party.value(), null, null, ReturnPath.NONE), Duration.ofMinutes(1));
    }

    private Party key(String uri) {
        return Party.ofUri(uri).international(settings.get(LisKeys.COUNTRY_CODE));
    }
}
