package org.beacon112.media;

/** A sink's connection to media, which also ends with its party or conference. */
public interface Tap extends AutoCloseable {
    @Override
    void close();
}
