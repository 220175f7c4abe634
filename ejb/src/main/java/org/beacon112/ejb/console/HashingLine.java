package org.beacon112.ejb.console;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Bounds the requests that wait for a slow hash, since each holds one of the threads that also serve LoST and HELD. */
final class HashingLine {
    static final int MAX = 12;
    static final int MAX_OF_ONE_ORIGIN = 6;

    /** The places that only known browsers get. */
    static final int RESERVED = 2;

    private final List<String> origins = new ArrayList<>();

    /** If true, {@link #leave} must follow. */
    synchronized boolean enter(String origin, boolean knownBrowser) {
        return origins.size() < (knownBrowser ? MAX : MAX - RESERVED)
                && Collections.frequency(origins, origin) < MAX_OF_ONE_ORIGIN
                && origins.add(origin);
    }

    synchronized void leave(String origin) {
        origins.remove(origin);
    }
}
