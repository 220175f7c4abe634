package org.beacon112.ejb.lis;

import jakarta.annotation.PreDestroy;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;

/** Stops the LIS while the database can still take what it has queued. */
@Startup
@Singleton
@TransactionManagement(TransactionManagementType.BEAN)
public class LisShutdown {
    @Inject
    private Lis lis;

    @PreDestroy
    void stop() {
        lis.stop();
    }
}
