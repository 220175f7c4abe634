package org.beacon112.ejb.lis;

/** Where each read of a location is recorded. Never waits. */
@FunctionalInterface
interface Audit {
    String IDENTITY = "identity";
    String REFERENCE = "reference";
    String WATCH = "watch";

    void record(Reader reader, String askedBy, Finding finding);
}
