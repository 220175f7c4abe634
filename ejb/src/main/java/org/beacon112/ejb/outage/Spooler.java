package org.beacon112.ejb.outage;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.outage.Line;
import org.beacon112.persistence.outage.Reach;
import org.beacon112.persistence.outage.Refusals;
import org.beacon112.persistence.outage.SetAside;
import org.beacon112.persistence.outage.Spool;
import org.jspecify.annotations.Nullable;

/** Fills the spool for the {@link Detour}s, and replays it. */
public final class Spooler {
    private static final Logger LOG = Logger.getLogger(Spooler.class.getName());
    /** A connection to a server that has vanished is noticed no sooner than this, while new ones work. */
    private static final Duration REPLAY_PATIENCE = Duration.ofSeconds(30);

    /** Counted since the start. */
    record Figures(AtomicLong kept, AtomicLong refused, AtomicLong replayed) {}

    private final Spool spool;
    private final SetAside aside;
    private final Reach reach;
    private final Map<Detour.Kind, Consumer<List<Line>>> stores = new ConcurrentHashMap<>();
    private final Figures figures = new Figures(new AtomicLong(), new AtomicLong(), new AtomicLong());
    private volatile boolean stalled;
    private volatile boolean stopping;
    private volatile @Nullable String writeFault;
    private volatile @Nullable String replayFault;

    /** @param limit in bytes */
    public Spooler(Path data, long limit, Reach reach) throws IOException {
        this.reach = reach;
        spool = new Spool(data, limit);
        aside = new SetAside(data);
    }

    public <T> Detour<T> detour(Detour.Kind kind, Class<T> type, Function<T, String> key) {
        return new Detour<>(this, kind, type, key);
    }

    /** Replays until the spool is empty, or the database fails. Call it again and again, on one thread. */
    public void replay() {
        try {
            while (reach.isUp() && !stopping) {
                Optional<Spool.Portion> portion = spool.oldest();
                if (portion.isEmpty()) {
                    stalled = false;
                    writeFault = null;
                    return;
                }
                replay(portion.get());
                release(portion.get());
            }
        } catch (IOException | RuntimeException | Error e) {
            String fault = Failures.kind(e);
            if (replayFault == null) {
                LOG.warning("The replay of the spool has to wait: " + fault);
            }
            replayFault = fault;
        }
    }

    /** Ends the replay. Records are still kept. */
    public void stop() {
        stopping = true;
    }

    public Spool spool() {
        return spool;
    }

    public SetAside aside() {
        return aside;
    }

    Reach reach() {
        return reach;
    }

    Figures figures() {
        return figures;
    }

    /** Why the last records were not kept. */
    Optional<String> writeFault() {
        return Optional.ofNullable(writeFault);
    }

    Optional<String> replayFault() {
        return Optional.ofNullable(replayFault);
    }

    void replayBy(Detour.Kind kind, Consumer<List<Line>> store) {
        stores.put(kind, store);
    }

    boolean isClear() {
        return reach.isUp() && !stalled;
    }

    void stall(Throwable cause) {
        if (!stalled) {
            LOG.warning("The database has not taken a write: " + Failures.kind(cause));
        }
        stalled = true;
    }

    boolean keep(List<Line> lines) {
        try {
            spool.append(lines);
            writeFault = null;
            figures.kept().addAndGet(lines.size());
            return true;
        } catch (IOException e) {
            String fault = e.getClass().equals(IOException.class) ? String.valueOf(e.getMessage()) : e.toString();
            if (writeFault == null) {
                LOG.severe("The spool takes nothing: " + fault);
            }
            writeFault = fault;
            figures.refused().addAndGet(lines.size());
            return false;
        }
    }

    void forEach(Consumer<Line> reader) {
        try {
            spool.forEach(reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void setAside(byte[] line, String why) {
        if (stopping) {
            throw new PersistenceException("the node is stopping, which may be the cause");
        }
        try {
            LOG.severe("A record of the spool is set aside in " + aside.add(line) + ": " + why);
        } catch (IOException e) {
            throw new PersistenceException("a record cannot be set aside", new UncheckedIOException(e));
        }
    }

    private void replay(Spool.Portion portion) {
        Map<Detour.Kind, List<Line>> byKind = new EnumMap<>(Detour.Kind.class);
        for (byte[] bytes : portion.lines()) {
            Optional<Line> line = Line.parse(bytes);
            line.flatMap(sound -> Stream.of(Detour.Kind.values())
                            .filter(kind -> kind.label().equals(sound.kind()))
                            .findFirst())
                    .ifPresentOrElse(
                            kind -> byKind.computeIfAbsent(kind, any -> new ArrayList<>())
                                    .add(line.orElseThrow()),
                            () -> setAside(bytes, "it is damaged, or of a later release"));
        }
        byKind.forEach(this::store);
    }

    /** One record that the database refuses must not hold up the others. */
    private void store(Detour.Kind kind, List<Line> lines) {
        if (refusal(kind, lines).isEmpty()) {
            return;
        }
        for (Line line : lines) {
            // Twice, since it may have met a write that was given up and has committed after all.
            refusal(kind, List.of(line))
                    .flatMap(first -> refusal(kind, List.of(line)))
                    .ifPresent(cause -> setAside(line.bytes(), Failures.kind(cause)));
        }
    }

    private Optional<RuntimeException> refusal(Detour.Kind kind, List<Line> lines) {
        Consumer<List<Line>> store = stores.get(kind);
        if (store == null) {
            throw new PersistenceException("nothing replays the records of kind " + kind.label() + " yet");
        }
        try {
            return reach.within(REPLAY_PATIENCE, () -> {
                store.accept(lines);
                return Optional.empty();
            });
        } catch (RuntimeException e) {
            if (!Refusals.isRefusal(e)) {
                throw e;
            }
            return Optional.of(e);
        }
    }

    private void release(Spool.Portion portion) {
        try {
            spool.release(portion);
        } catch (IOException e) {
            LOG.warning("A file of the spool is replayed, and cannot be deleted: " + e);
        }
        figures.replayed().addAndGet(portion.lines().size());
        stalled = false;
        replayFault = null;
    }
}
