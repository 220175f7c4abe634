package org.beacon112.ejb.pemea;

/** One participant's connection to a room. No method blocks. */
public interface Line {
    Pass pass();

    void send(String json);

    /** After what has been sent. */
    void close(String reason);
}
