package org.apache.log4j;

import java.lang.System.Logger.Level;
import org.beacon112.sip.container.log.SafeLog;

/** The part of the log4j 1 API that Restcomm calls, so that log4j itself need not be shipped. */
@SuppressWarnings("unused") // Restcomm's tracing prints whole messages, so it is discarded
public final class Logger {
    private final SafeLog log;

    private Logger(String name) {
        log = new SafeLog(name);
    }

    public static Logger getLogger(String name) {
        return new Logger(name);
    }

    public static Logger getLogger(Class<?> type) {
        return new Logger(type.getName());
    }

    public boolean isTraceEnabled() {
        return false;
    }

    public boolean isDebugEnabled() {
        return false;
    }

    public boolean isInfoEnabled() {
        return false;
    }

    public void trace(Object message) {}

    public void debug(Object message) {}

    public void debug(Object message, Throwable cause) {}

    public void info(Object message) {}

    public void info(Object message, Throwable cause) {}

    public void warn(Object message) {
        log.log(Level.WARNING, message, null);
    }

    public void warn(Object message, Throwable cause) {
        log.log(Level.WARNING, message, cause);
    }

    public void error(Object message) {
        log.log(Level.ERROR, message, null);
    }

    public void error(Object message, Throwable cause) {
        log.log(Level.ERROR, message, cause);
    }

    public void fatal(Object message) {
        error(message);
    }

    public void fatal(Object message, Throwable cause) {
        error(message, cause);
    }
}
