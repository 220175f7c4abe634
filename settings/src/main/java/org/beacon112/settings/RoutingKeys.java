package org.beacon112.settings;

public final class RoutingKeys {
    static final Declarations KEYS = new Declarations();

    private RoutingKeys() {}
}
