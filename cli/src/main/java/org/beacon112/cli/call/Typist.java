package org.beacon112.cli.call;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Passes the keyboard, or a pipe, to the call. */
final class Typist {
    private static final char END_OF_INPUT = 0x04;
    private static final char DELETE = 0x7f;

    /** Of a pipe, so much is taken before the PSAP's rate is waited for. */
    private static final int AHEAD = 4096;

    private static final long POLL_MS = 50;

    private final Phone phone;
    private final Screen screen;
    private int unsent;
    private boolean warned;

    Typist(Phone phone, Screen screen) {
        this.phone = phone;
        this.screen = screen;
    }

    /**
     * Returns at the end of input, when all of it has been sent.
     *
     * @return whether that was Ctrl-D on the terminal, which hangs up
     */
    boolean run(@Nullable String firstLine, InputStream in, boolean terminal) throws InterruptedException {
        if (firstLine != null) {
            type(firstLine + "\n");
        }
        boolean hangUp = false;
        Keys input = new Keys(in);
        try {
            for (String keys = input.next(); keys != null; keys = hangUp ? null : input.next()) {
                int end = terminal ? keys.indexOf(END_OF_INPUT) : -1;
                hangUp = end >= 0;
                type((hangUp ? keys.substring(0, end) : keys).replace(DELETE, '\b'));
            }
        } catch (IOException e) {
            screen.failure("The input cannot be read: " + e.getMessage() + ".");
        }
        awaitSent();
        return hangUp;
    }

    private void type(String keys) throws InterruptedException {
        if (phone.hasText()) {
            warned = false;
            phone.type(keys);
            unsent += keys.length();
        } else if (!warned && !keys.isBlank()) {
            warned = true;
            screen.failure("What you type is not sent: the call has no real-time text.");
        }
        if (unsent > AHEAD) {
            awaitSent();
        }
    }

    private void awaitSent() throws InterruptedException {
        while (!phone.isIdle()) {
            Thread.sleep(POLL_MS);
        }
        unsent = 0;
    }
}
