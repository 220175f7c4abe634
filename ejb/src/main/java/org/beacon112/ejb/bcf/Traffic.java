package org.beacon112.ejb.bcf;

/** What a request from outside is, as far as limits and overload go. */
public enum Traffic {
    /** OPTIONS, REGISTER, and whatever will be refused. */
    OTHER,
    /** A test, or a request to an administrative number. */
    DEFERRABLE,
    /** It may open a conversation. */
    EMERGENCY,
    /** A peer's message in a chat that this node need not know. */
    RELAYED,
    /** A further plain MESSAGE of a caller whose last ones are a running conversation. */
    PAGED,
    /** Part of a chat or dialog that this node knows. */
    RUNNING
}
