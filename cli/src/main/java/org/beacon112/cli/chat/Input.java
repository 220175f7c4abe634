package org.beacon112.cli.chat;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.beacon112.cli.chat.app.Chat;
import org.beacon112.cli.chat.app.ChatEvent;

/** Turns lines of input into messages and commands. */
final class Input {
    /** Blanks, with or without the comma that maps put between latitude and longitude. */
    private static final Pattern SEPARATOR = Pattern.compile(",?\\s+");

    private final InputStream in;
    private final Chat chat;
    private final Display display;
    private final Duration stay;

    Input(InputStream in, Chat chat, Display display, Duration stay) {
        this.in = in;
        this.chat = chat;
        this.display = display;
        this.stay = stay;
    }

    /** On a thread that does not keep the program alive, since a read from a terminal cannot be interrupted. */
    void start() {
        Thread thread = new Thread(() -> chat.closeAfter(readUntilQuit() ? Duration.ZERO : stay), "chat-input");
        thread.setDaemon(true);
        thread.start();
    }

    private boolean readUntilQuit() {
        try {
            Lines lines = new Lines(in);
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (line.strip().equals("/quit")) {
                    return true;
                }
                handle(line);
            }
        } catch (IOException e) {
            display.warn("The input cannot be read: " + e.getMessage() + ".");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    private void handle(String line) throws InterruptedException {
        List<String> words = SEPARATOR.splitAsStream(line.strip()).limit(5).toList();
        try {
            if (words.indexOf("/move") == 0) {
                move(words);
            } else if (!line.isBlank()) {
                chat.send(line);
            }
        } catch (IllegalArgumentException e) {
            display.show(new ChatEvent.Undelivered(line, String.valueOf(e.getMessage())));
        }
    }

    private void move(List<String> words) {
        if (words.size() < 3 || words.size() > 4) {
            throw new IllegalArgumentException("the form is /move LAT LON [RADIUS]");
        }
        chat.move(Numbers.location(words.get(1), words.get(2), words.size() == 4 ? words.get(3) : null));
    }
}
