package org.beacon112.settings;

/** What a user may do. */
public enum Role {
    ADMIN,
    TAKER,
    /** A machine that pushes locations. */
    PROVIDER,
    /** A machine of a PSAP, which asks for locations and uses the inner services. */
    PSAP,
    SUPERVISOR,
    GIS_EDITOR,
    AUDITOR,
    /** A machine that does both. */
    MACHINE;

    /** Whether this role may do all that the other may. */
    public boolean includes(Role other) {
        return this == other
                || switch (this) {
                    case ADMIN -> true;
                    case SUPERVISOR -> other == TAKER;
                    case MACHINE -> other == PROVIDER || other == PSAP;
                    case TAKER, PROVIDER, PSAP, GIS_EDITOR, AUDITOR -> false;
                };
    }
}
