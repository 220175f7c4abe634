package org.beacon112.ejb.probe;

import jakarta.enterprise.context.ApplicationScoped;
import org.jspecify.annotations.Nullable;

/** Where the web module leaves its dialler. A call to an EJB from its start would wait for ever if the node's failed. */
@ApplicationScoped
public class Diallers {
    private volatile @Nullable Dialler dialler;

    /** @param connected absent while there is none */
    public void connect(@Nullable Dialler connected) {
        dialler = connected;
    }

    @Nullable
    Dialler current() {
        return dialler;
    }
}
