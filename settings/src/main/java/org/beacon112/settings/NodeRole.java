package org.beacon112.settings;

import java.util.Locale;

/** An element that a node can run. */
public enum NodeRole {
    BCF,
    ESRP,
    ECRF,
    LIS,
    PSAP,
    OCIF,
    /** A PSAP has one in any case. */
    BRIDGE;

    public boolean isOn(Settings settings) {
        return settings.get(BorderKeys.ROLES).contains(this);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
