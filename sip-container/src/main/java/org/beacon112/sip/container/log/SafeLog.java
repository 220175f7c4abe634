package org.beacon112.sip.container.log;

import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A log that peers can neither flood nor fill with their messages. The libraries quote whole SIP messages in entries
 * and exceptions; only the first line of each is kept.
 */
public final class SafeLog {
    private static final int ENTRIES_A_MINUTE = 20;
    private static final int MAX_CHARACTERS = 200;
    private static final int MAX_CAUSES = 8;

    private final System.Logger logger;
    private long minuteStart = System.nanoTime();
    private long entries;

    public SafeLog(String name) {
        logger = System.getLogger(name);
    }

    public SafeLog(Class<?> owner) {
        this(owner.getName());
    }

    public void log(Level level, @Nullable Object message, @Nullable Throwable cause) {
        if (logger.isLoggable(level) && admit()) {
            logger.log(level, firstLine(String.valueOf(message)), shortened(cause, MAX_CAUSES));
        }
    }

    private synchronized boolean admit() {
        if (System.nanoTime() - minuteStart > TimeUnit.MINUTES.toNanos(1)) {
            if (entries > ENTRIES_A_MINUTE) {
                logger.log(Level.WARNING, (entries - ENTRIES_A_MINUTE) + " further entries were left out.");
            }
            minuteStart = System.nanoTime();
            entries = 0;
        }
        return ++entries <= ENTRIES_A_MINUTE;
    }

    private static String firstLine(String text) {
        int end = 0;
        while (end < Math.min(text.length(), MAX_CHARACTERS) && !Character.isISOControl(text.charAt(end))) {
            end++;
        }
        return text.substring(0, end);
    }

    private static @Nullable Throwable shortened(@Nullable Throwable original, int depth) {
        if (original == null || depth == 0) {
            return null;
        }
        Throwable copy = new Throwable(firstLine(original.toString()), shortened(original.getCause(), depth - 1));
        copy.setStackTrace(original.getStackTrace());
        return copy;
    }
}
