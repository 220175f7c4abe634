package org.beacon112.ejb.events;

import org.beacon112.protocol.event.EventBody;
import org.jspecify.annotations.Nullable;

/** What a subscription knows. */
public sealed interface Heard {
    /** The notifier has not said, or will not. */
    record Unknown(String cause) implements Heard {}

    /** The notifier does not answer. */
    record Unreachable(String cause) implements Heard {}

    /** @param body null while the NOTIFYs have had none */
    record Notified(@Nullable EventBody body) implements Heard {}
}
