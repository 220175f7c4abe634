package org.beacon112.media.msrp;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hears of one party's messages, on its conference's loop. */
public interface MsrpListener {
    /** The stream was agreed, with this way to send; or was removed, with null. */
    void available(@Nullable Consumer<String> sender);

    /** @return false to refuse the message, as the party writes too much */
    boolean message(String text);

    /** A message of the party's was given up unfinished. */
    void lost();

    void undelivered(String text, String reason);
}
