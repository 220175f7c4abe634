package org.beacon112.persistence;

import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/**
 * The view of the pool that Payara gives to JPA. Its connections join the thread's transaction. Those of the plain
 * view join only an EJB's or a servlet's, and would commit what {@link Bulk} writes at once.
 */
final class JpaDataSource {
    private JpaDataSource() {}

    /** Other servers have one view. */
    @SuppressWarnings("BanJNDI") // a fixed, local name
    static DataSource or(DataSource plain) {
        try {
            return InitialContext.doLookup("jdbc/beacon112__pm");
        } catch (NamingException e) {
            return plain;
        }
    }
}
