package org.beacon112.ejb.outage;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.outage.Line;
import org.beacon112.persistence.outage.Refusals;

/**
 * The way of one kind of record: to the database, or through the spool. Once a record is in the spool, the later ones
 * of its key follow it there, and all others go straight again as soon as the database takes them.
 */
public final class Detour<T> {
    /** How long a database that still answers may take before the spool stands in. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** In the order of their replay: a room and a note need their conversation. The names are stored. */
    public enum Kind {
        CONVERSATION,
        ROOM,
        NOTE,
        LOCATION;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Spooler spooler;
    private final Kind kind;
    private final Class<T> type;
    private final Function<T, String> key;

    Detour(Spooler spooler, Kind kind, Class<T> type, Function<T, String> key) {
        this.spooler = spooler;
        this.kind = kind;
        this.type = type;
        this.key = key;
    }

    /**
     * Call before the replay begins.
     *
     * @param store gets the records in order, and makes them durable. It may get some again.
     */
    public void replayBy(Consumer<List<T>> store) {
        spooler.replayBy(
                kind,
                lines -> store.accept(
                        lines.stream().map(line -> line.value(type)).toList()));
    }

    /** Whether the database is worth trying. */
    public boolean isClear() {
        return spooler.isClear();
    }

    /** Whether the spool has a record of that key, of any kind, so that the database is behind. */
    public boolean holds(String wanted) {
        return spooler.spool().holds(wanted);
    }

    public Set<String> keys() {
        return spooler.spool().keys();
    }

    /** @throws DatabaseDownException if the database is too slow, or down */
    public <R> R read(Supplier<R> query) {
        return spooler.reach().within(PATIENCE, query);
    }

    /** Like {@link #read}, and after a fault of the database it is not {@link #isClear} until the replay gets through. */
    public <R> R attempt(Supplier<R> write) {
        try {
            return read(write);
        } catch (RuntimeException | Error e) {
            if (!Refusals.isRefusal(e)) {
                spooler.stall(e);
            }
            throw e;
        }
    }

    /** Returns whether they are durable in the spool. */
    public boolean keep(List<T> records) {
        return records.isEmpty()
                || spooler.keep(records.stream().map(this::line).toList());
    }

    /** Returns when the record is durable in either place. The direct write must bear being repeated. */
    public void write(T record, Runnable direct) {
        if (isClear() && !holds(key.apply(record))) {
            try {
                attempt(() -> {
                    direct.run();
                    return record;
                });
                return;
            } catch (RuntimeException e) {
                if (Refusals.isRefusal(e)) {
                    throw e;
                }
            }
        }
        if (!keep(List.of(record))) {
            if (holds(key.apply(record))) {
                throw new DatabaseDownException();
            }
            direct.run();
        }
    }

    /** For what has no place in the database. It raises an alarm. */
    public void setAside(T record) {
        spooler.setAside(line(record).bytes(), "it has no place");
    }

    /** What an earlier run has left, oldest first. Call before the replay begins, which sets the unreadable aside. */
    public void leftOver(Consumer<T> reader) {
        spooler.forEach(line -> {
            if (line.kind().equals(kind.label())) {
                line.readable(type).ifPresent(reader);
            }
        });
    }

    private Line line(T record) {
        return Line.of(kind.label(), key.apply(record), record);
    }
}
