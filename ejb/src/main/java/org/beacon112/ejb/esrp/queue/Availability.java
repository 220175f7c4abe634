package org.beacon112.ejb.esrp.queue;

/** What is known of a dequeuer before a request is offered to it. */
enum Availability {
    FREE,
    BUSY,
    /** Its last connection failed. Trying again costs no time, so it is asked when no one else is left. */
    REFUSING,
    /** Silent, disabled, inactive, or without a call taker. */
    GONE
}
