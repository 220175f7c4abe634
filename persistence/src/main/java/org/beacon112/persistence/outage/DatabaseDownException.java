package org.beacon112.persistence.outage;

import jakarta.ejb.ApplicationException;
import jakarta.persistence.PersistenceException;

/** The database is away, or has not answered in time. A write that had begun to commit may yet be stored. */
@ApplicationException
public final class DatabaseDownException extends PersistenceException {
    private static final long serialVersionUID = 1L;

    public DatabaseDownException() {
        super("the database does not answer");
    }
}
