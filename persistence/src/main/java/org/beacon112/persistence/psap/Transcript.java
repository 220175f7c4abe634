package org.beacon112.persistence.psap;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A conversation's messages, the newest part of its trail and its data, each oldest first.
 *
 * @param sources the newest fix of each source
 */
public record Transcript(List<Message> messages, List<Fix> fixes, List<Fix> sources, List<Datum> data) {
    public Transcript(List<Message> messages, List<Fix> fixes) {
        this(messages, fixes, List.of(), List.of());
    }

    /** The fixes with the one in use last, although a coarser source may have spoken since. */
    public List<Fix> trail(@Nullable Fix inUse) {
        return fixes.stream()
                .sorted(Comparator.comparing(fix -> inUse != null && fix.seq() == inUse.seq()))
                .toList();
    }
}
