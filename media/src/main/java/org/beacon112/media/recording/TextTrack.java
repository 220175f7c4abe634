package org.beacon112.media.recording;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.beacon112.media.text.TextEvent;

/** Real-time text keystroke by keystroke, and messages. A {@code typing} entry keeps the start of the party's line, and adds to it. */
final class TextTrack implements Consumer<TextEvent> {
    private static final String FILE = "text.jsonl";

    private final Folder folder;
    private final TrackFile file;
    private final Map<String, String> unfinished = new ConcurrentHashMap<>();
    private boolean begun;

    TextTrack(Folder folder) {
        this.folder = folder;
        file = folder.file(FILE);
    }

    @Override
    public void accept(TextEvent event) {
        long at = folder.elapsedMs();
        if (!begun) {
            begun = true;
            folder.note(new JsonLine("text", at).with("file", FILE));
        }
        byte[] bytes = entry(event, at).with("party", event.party()).bytes();
        // After a lost entry, the next one holds its whole line.
        folder.write(Disk.Priority.TEXT, bytes.length, () -> file.append(bytes), unfinished::clear);
    }

    private JsonLine entry(TextEvent event, long at) {
        if (event instanceof TextEvent.Typing typing) {
            String line = typing.line();
            int keep = commonStart(requireNonNullElse(unfinished.put(event.party(), line), ""), line);
            return new JsonLine("typing", at).with("keep", keep).with("text", line.substring(keep));
        }
        if (event instanceof TextEvent.Line line) {
            return new JsonLine("line", at)
                    .with("text", line.text())
                    .with("medium", line.medium().name().toLowerCase(Locale.ROOT));
        }
        if (event instanceof TextEvent.Reopened reopened) {
            return new JsonLine("reopened", at).with("text", reopened.text());
        }
        if (event instanceof TextEvent.Undelivered failure) {
            return new JsonLine("undelivered", at).with("text", failure.text()).with("reason", failure.reason());
        }
        return new JsonLine("lost", at);
    }

    /** In UTF-16 units, and never half a character. */
    private static int commonStart(String one, String other) {
        int same = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        if (same < 0) {
            return one.length();
        }
        return same > 0 && Character.isHighSurrogate(one.charAt(same - 1)) ? same - 1 : same;
    }
}
