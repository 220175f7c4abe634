package org.beacon112.ejb.node;

import java.sql.SQLException;

/** Failures as the log may hold them. */
public final class Failures {
    private Failures() {}

    /** The kind of failure without its message, since a database's messages quote the rows: text and locations. */
    public static String kind(Throwable failure) {
        Throwable root = failure;
        String state = "";
        while (true) {
            if (root instanceof SQLException sql && sql.getSQLState() != null) {
                state = ", SQL state " + sql.getSQLState();
            }
            if (root.getCause() == null) {
                StackTraceElement[] trace = root.getStackTrace();
                return root.getClass().getName() + state + (trace.length == 0 ? "" : " at " + trace[0]);
            }
            root = root.getCause();
        }
    }
}
