package org.beacon112.ejb.audit;

import jakarta.annotation.PreDestroy;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;

/** Writes the audit log's last entries while the database is still there. */
@Startup
@Singleton
@TransactionManagement(TransactionManagementType.BEAN)
public class AuditShutdown {
    @Inject
    private AuditLog log;

    @PreDestroy
    void stop() {
        log.stop();
    }
}
