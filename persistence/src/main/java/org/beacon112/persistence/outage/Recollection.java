package org.beacon112.persistence.outage;

import jakarta.enterprise.context.ApplicationScoped;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands behind the repositories of the configuration: it answers from the snapshot, and tells when that is due. */
@ApplicationScoped
public class Recollection {
    private record Source(Thread reader, SnapshotFiles files, Configuration configuration) {}

    private final Map<Class<?>, Boolean> remembering = new ConcurrentHashMap<>();
    private final AtomicBoolean due = new AtomicBoolean(true);
    private volatile @Nullable Source source;
    private volatile @Nullable Thread copier;
    private volatile boolean recalled;

    /**
     * Runs a node's start. Only there may the snapshot stand in: later it would be older than what is in memory.
     *
     * @return whether it did
     */
    public boolean standingIn(SnapshotFiles files, Configuration configuration, Runnable start) {
        source = new Source(Thread.currentThread(), files, configuration);
        try {
            start.run();
            return recalled;
        } finally {
            source = null;
        }
    }

    /** Whether anyone but the one thread that asks this has used such a repository since it last asked. */
    public boolean takeDue() {
        copier = Thread.currentThread();
        return due.getAndSet(false);
    }

    void used(Class<?> repository) {
        if (remembering.computeIfAbsent(repository, Recollection::isRemembering)
                && !Thread.currentThread().equals(copier)) {
            due.set(true);
        }
    }

    Optional<Object> answer(Method read, Object[] arguments) {
        Source from = source;
        Remembered remembered = read.getAnnotation(Remembered.class);
        if (from == null || remembered == null || !from.reader().equals(Thread.currentThread())) {
            return Optional.empty();
        }
        recalled = true;
        Configuration known = from.configuration();
        return Optional.of(
                switch (remembered.value()) {
                    case INSTALLATION -> known.installation();
                    case SETTINGS -> known.settings();
                    case USERS -> known.users();
                    case SIGN_INS -> known.signIns();
                    case BAD_ACTORS -> known.badActors();
                    case QUEUE_MODES -> known.queueModes();
                    case DEQUEUERS -> known.dequeuers();
                    case POLICY_ACTIVATIONS -> known.policyActivations();
                    case POLICY -> Optional.ofNullable(known.policy());
                    case PHRASES -> known.phrases();
                    case ASSISTING_SERVICES -> known.assistingServices();
                    case LAYER_VERSIONS -> known.layerVersions();
                    case LAYER_ACTIVATIONS -> known.layerActivations();
                    case LAYER ->
                        from.files()
                                .layer(known.layerVersions().stream()
                                        .filter(one ->
                                                arguments[0].equals(one.layer()) && arguments[1].equals(one.version()))
                                        .findFirst()
                                        .orElseThrow());
                });
    }

    private static boolean isRemembering(Class<?> repository) {
        return Stream.of(repository.getDeclaredMethods()).anyMatch(one -> one.isAnnotationPresent(Remembered.class));
    }
}
