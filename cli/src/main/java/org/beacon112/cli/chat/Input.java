package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.beacon112.cli.chat.app.Chat;
import org.beacon112.cli.chat.app.ChatEvent;
import org.beacon112.cli.chat.app.Content;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Part;

/** Turns lines of input into messages and commands. */
final class Input {
    /** Blanks, with or without the comma that maps put between latitude and longitude. */
    private static final Pattern SEPARATOR = Pattern.compile(",?\\s+");

    /** A bar is part of the text unless a language follows it. */
    private static final Pattern NEXT_WORDING = Pattern.compile("\\| ?(?=[a-zA-Z]{2,3}(?:-[a-zA-Z0-9-]{1,30})?:)");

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
        String[] command = line.strip().split("\\s+", 2);
        String rest = command.length == 1 ? "" : command[1];
        try {
            switch (command[0]) {
                case "" -> {}
                case "/move" ->
                    move(SEPARATOR.splitAsStream(line.strip()).limit(5).toList());
                case "/say" -> chat.send(wordings(rest));
                case "/file" -> chat.send(Content.of("").with(file(rest)));
                case "/typing" -> typing(rest);
                case "/generic" -> chat.sendGeneric(generic(rest));
                case "/history" -> display.history(chat.transcript());
                default -> chat.send(line);
            }
        } catch (IllegalArgumentException e) {
            display.show(new ChatEvent.Undelivered(line, String.valueOf(e.getMessage())));
        }
    }

    private void typing(String rest) {
        if (!rest.matches("|on|off")) {
            throw new IllegalArgumentException("the form is /typing [off]");
        }
        chat.typing(!rest.equals("off"));
    }

    private static Content wordings(String rest) {
        List<Wording> wordings = new ArrayList<>();
        for (String piece : NEXT_WORDING.split(rest, -1)) {
            String[] tagAndText = piece.split(":", 2);
            if (tagAndText.length < 2 || !Wording.isLanguage(tagAndText[0]) || tagAndText[1].isBlank()) {
                throw new IllegalArgumentException("the form is /say de: TEXT | fr: TEXT");
            }
            wordings.add(new Wording(tagAndText[0], tagAndText[1].strip()));
        }
        return new Content(wordings, List.of());
    }

    /** A path that was dragged into a terminal comes in quotes. */
    private static Part file(String rest) {
        Path path = Path.of(rest.replaceFirst("^(['\"])(.*)\\1$", "$2"));
        if (!Files.isRegularFile(path)) {
            throw new IllegalArgumentException(rest.isEmpty() ? "the form is /file PATH" : "there is no such file");
        }
        try (InputStream content = Files.newInputStream(path)) {
            String name = String.valueOf(path.getFileName());
            String type = requireNonNullElse(URLConnection.guessContentTypeFromName(name), Attachment.UNKNOWN_TYPE);
            // A text/plain part would be taken for the message itself.
            return Attachment.part(
                    type.equals("text/plain") ? Attachment.UNKNOWN_TYPE : type,
                    name,
                    content.readNBytes(Content.MAX_BYTES + 1));
        } catch (IOException e) {
            throw new IllegalArgumentException("the file cannot be read", e);
        }
    }

    private static Part generic(String rest) {
        String[] typeAndBody = rest.split("\\s+", 2);
        if (typeAndBody.length < 2 || !typeAndBody[0].matches("[\\w.+-]+/[\\w.+-]+(?:;[!-~]+)?")) {
            throw new IllegalArgumentException("the form is /generic TYPE BODY, with a type such as application/json");
        }
        return Part.of(typeAndBody[0], typeAndBody[1].getBytes(UTF_8));
    }

    private void move(List<String> words) {
        if (words.size() < 3 || words.size() > 4) {
            throw new IllegalArgumentException("the form is /move LAT LON [RADIUS]");
        }
        chat.move(Numbers.location(words.get(1), words.get(2), words.size() == 4 ? words.get(3) : null));
    }
}
