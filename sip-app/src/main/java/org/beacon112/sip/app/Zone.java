package org.beacon112.sip.app;

/** The two sides of the network, each with its own listeners. */
public final class Zone {
    public static final String BORDER = "border";
    public static final String INNER = "inner";

    private Zone() {}
}
