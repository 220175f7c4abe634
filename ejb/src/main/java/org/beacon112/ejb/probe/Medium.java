package org.beacon112.ejb.probe;

import java.util.List;
import java.util.Locale;
import org.beacon112.settings.Key;
import org.beacon112.settings.WatchKeys;

/** What a probe is. */
public enum Medium {
    CHAT(WatchKeys.OUTSIDE_CHATS, List.of("message")),
    CALL(WatchKeys.OUTSIDE_CALLS, List.of("audio", "text"));

    @SuppressWarnings("ImmutableEnumChecker") // a declaration never changes
    final Key<List<String>> permitted;

    /** As rules see it. */
    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    final List<String> media;

    Medium(Key<List<String>> permitted, List<String> media) {
        this.permitted = permitted;
        this.media = media;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
