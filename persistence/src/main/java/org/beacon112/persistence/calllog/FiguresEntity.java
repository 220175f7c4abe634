package org.beacon112.persistence.calllog;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;

/** One PSAP's {@link Figures} for a quarter of an hour, which every time zone's hours and days are made of. */
@Entity
@Table(name = "call_figures")
@SuppressWarnings("UnusedVariable") // only queries read its fields
class FiguresEntity {
    private static final long QUARTER_SECONDS = 900;

    /** The columns of {@link Figures}, summed. */
    static final String SUMS = "sum(f.calls), sum(f.answered), sum(f.within15), sum(f.within20), sum(f.answerMillis),"
            + " sum(f.missed), sum(f.abandoned), sum(f.defaultRouted)";

    record Slot(Instant start, String psap) {
        static Slot of(LoggedCall call) {
            long second = call.arrival().at().getEpochSecond();
            return new Slot(
                    Instant.ofEpochSecond(second - Math.floorMod(second, QUARTER_SECONDS)),
                    call.arrival().psap());
        }

        String id() {
            return start + " " + psap;
        }
    }

    @Id
    private String id;

    @Column(name = "starts_at")
    private Instant at;

    private String psap;

    private long calls;
    private long answered;
    private long within15;
    private long within20;

    @Column(name = "answer_millis")
    private long answerMillis;

    private long missed;
    private long abandoned;

    @Column(name = "default_routed")
    private long defaultRouted;

    protected FiguresEntity() {}

    FiguresEntity(Slot slot) {
        id = slot.id();
        at = slot.start();
        psap = slot.psap();
    }

    /** From a row that has a key, and then {@link #SUMS}. */
    static Figures summed(Object[] row) {
        long[] sums = Arrays.stream(row, 1, row.length)
                .mapToLong(sum -> ((Number) sum).longValue())
                .toArray();
        return new Figures(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]);
    }

    void add(Figures more) {
        calls += more.calls();
        answered += more.answered();
        within15 += more.within15();
        within20 += more.within20();
        answerMillis += more.answerMillis();
        missed += more.missed();
        abandoned += more.abandoned();
        defaultRouted += more.defaultRouted();
    }
}
