package org.beacon112.persistence.psap;

import org.jspecify.annotations.Nullable;

/**
 * A conversation's move between two PSAPs (TS 103 698, 6.2.6 and 6.2.7), as one of them sees it.
 *
 * @param fault why it failed, as a sentence
 */
public record Transfer(
        Kind kind,
        Direction direction,
        Peer peer,
        Stage stage,
        @Nullable String reason,
        @Nullable String fault) {
    public enum Kind {
        TRANSFER,
        REDIRECT
    }

    public enum Direction {
        OUT,
        IN
    }

    public enum Stage {
        NEGOTIATING,
        EXECUTING,
        DONE,
        FAILED
    }

    /**
     * The other PSAP.
     *
     * @param id that of a local PSAP or a partner; else its URI
     */
    public record Peer(String id, String name, String uri) {}

    public Transfer at(Stage next) {
        return new Transfer(kind, direction, peer, next, reason, null);
    }

    public Transfer failed(String why) {
        return new Transfer(kind, direction, peer, Stage.FAILED, reason, why);
    }
}
