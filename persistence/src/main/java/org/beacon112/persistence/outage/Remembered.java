package org.beacon112.persistence.outage;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a repository's read that the snapshot answers, for a node that starts without its database. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Remembered {
    Part value();

    /** Of the {@link Configuration}. */
    enum Part {
        INSTALLATION,
        SETTINGS,
        USERS,
        SIGN_INS,
        BAD_ACTORS,
        QUEUE_MODES,
        DEQUEUERS,
        POLICY_ACTIVATIONS,
        POLICY,
        PHRASES,
        ASSISTING_SERVICES,
        LAYER_VERSIONS,
        LAYER_ACTIVATIONS,
        LAYER
    }
}
