package org.beacon112.persistence.outage;

import jakarta.persistence.EntityExistsException;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.regex.Pattern;

/** Tells a write that is at fault itself from one that a sound database would take. */
public final class Refusals {
    /** Bad data, a constraint, a limit, a trigger. */
    private static final Pattern OWN_FAULT = Pattern.compile("(?:22|23|54|P0).*");

    private Refusals() {}

    /** In doubt it is none, since waiting loses nothing. */
    public static boolean isRefusal(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                return OWN_FAULT.matcher(String.valueOf(sql.getSQLState())).matches();
            }
        }
        return failure instanceof EntityExistsException
                || (failure instanceof RuntimeException && !(failure instanceof PersistenceException));
    }
}
