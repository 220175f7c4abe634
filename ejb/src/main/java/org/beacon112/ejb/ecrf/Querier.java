package org.beacon112.ejb.ecrf;

import org.beacon112.protocol.xml.XmlReader;

/** Who asks, and how much work a query of theirs may cause (TS 103 479, 5.3.4). */
public enum Querier {
    PUBLIC(64 * 1024, 1, 100_000),
    /** An authenticated element of the emergency network. */
    INNER(XmlReader.MAX_BYTES, 16, 1_000_000);

    private final int maxBytes;
    private final int maxMappings;
    private final int maxVertices;

    Querier(int maxBytes, int maxMappings, int maxVertices) {
        this.maxBytes = maxBytes;
        this.maxMappings = maxMappings;
        this.maxVertices = maxVertices;
    }

    /** The size of a query. */
    public int maxBytes() {
        return maxBytes;
    }

    int maxMappings() {
        return maxMappings;
    }

    /** Of all the service boundaries in one answer. */
    int maxVertices() {
        return maxVertices;
    }
}
