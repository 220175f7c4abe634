package org.beacon112.media.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A party as the text mixer sees it: with real-time text, with MSRP, with both, or local, like the desk. */
final class TextMember {
    private static final int LONGEST_LABEL = 40;
    private static final int MOST_AUTHORS = 16;

    private final TextMixer mixer;
    private final String id;
    private final Map<Long, Author> authors = new LinkedHashMap<>();
    private final Intake intake = new Intake();
    private String label;
    private @Nullable TextStream stream;
    private @Nullable Consumer<String> messages;
    private @Nullable Integer ssrc;
    private boolean prefersRtt;
    private boolean flooding;
    private boolean behind;

    TextMember(TextMixer mixer, String id, String label) {
        this.mixer = mixer;
        this.id = id;
        this.label = presentable(label);
    }

    String id() {
        return id;
    }

    /** The name under which others see this party's text. */
    void label(String name) {
        label = presentable(name);
    }

    /** Starts real-time text with the opening BOM, or carries on under a new offer and answer. */
    void rtp(TextFormat sending, TextFormat receiving, Consumer<TextPacket> output) {
        if (stream == null) {
            stream = new TextStream(sending, receiving, output, new Reception());
        } else {
            stream.renegotiated(sending, receiving, output);
        }
    }

    /** Ends real-time text. An unfinished line is finished. */
    void noRtp() {
        if (stream != null) {
            stream.flush();
            stream = null;
            finishLines();
        }
    }

    /** Takes a packet as it came, in any order. */
    void received(TextPacket packet) {
        if (stream != null) {
            ssrc = packet.ssrc();
            stream.received(packet, mixer.now());
        }
    }

    /** Where the others' finished lines go as messages, or null when the party has no MSRP session. */
    void messages(@Nullable Consumer<String> output) {
        messages = output;
    }

    /**
     * Takes a message that the party sent by MSRP.
     *
     * @return false if the party writes too much, and the message is refused
     */
    boolean message(String text) {
        if (!intake.admits(text, 1, mixer.now())) {
            return false;
        }
        prefersRtt = false;
        whole(text, TextEvent.Medium.MSRP);
        return true;
    }

    /** Reports a message that did not reach the party. */
    void undelivered(String text, String reason) {
        mixer.report(new TextEvent.Undelivered(id, text, reason));
    }

    /** Writes as a local party: backspace erases, and a line feed ends the line. */
    void type(String characters) {
        Author author = author(TextReceiver.PEER);
        typed(author, author.decoder.decode(characters));
    }

    /** Makes a local party's unfinished line read so. */
    void edit(String line) {
        Author author = author(TextReceiver.PEER);
        String wanted = T140Decoder.clean(line).replace("\b", "").replace('\n', ' ');
        typed(author, author.keysFor(Author.cut(wanted)));
    }

    /** Finishes a local party's line, which is to read so. */
    void line(String text) {
        whole(text, TextEvent.Medium.RTT);
    }

    /** Whether the party has real-time text or MSRP. */
    boolean hasMedium() {
        return stream != null || messages != null;
    }

    /** Whether all real-time text for the party has gone out, with its redundancy. */
    boolean isIdle() {
        return stream == null || stream.isIdle();
    }

    boolean hasUnsentText() {
        return stream != null && stream.hasUnsentText();
    }

    /** The names of the CSRCs that the party may see, for RTCP's SDES (RFC 9071, 3.15). */
    Map<Integer, String> sourceNames() {
        Map<Integer, String> names = new LinkedHashMap<>();
        if (stream != null && stream.isMixerAware()) {
            mixer.others(this)
                    .forEach(other -> other.authors.values().forEach(a -> names.put((int) a.csrc, other.label)));
        }
        return names;
    }

    void leave() {
        noRtp();
        finishLines();
        messages = null;
        mixer.remove(this);
    }

    /** Sends what is due; while the transport may not send, text waits. */
    void tick(boolean maySend) {
        if (stream != null) {
            stream.tick(mixer.now(), maySend);
        }
    }

    String prefix() {
        return "[" + label + "] ";
    }

    private void whole(String text, TextEvent.Medium medium) {
        String clean = T140Decoder.clean(text).replace("\b", "").stripTrailing();
        if (clean.isEmpty()) {
            return;
        }
        if (medium == TextEvent.Medium.MSRP) {
            finishLines();
        }
        Author author = author(TextReceiver.PEER);
        String keys = author.keysFor(clean) + "\n";
        mixer.others(this).forEach(other -> other.stream(author, keys));
        author.replaceLine(new TextEvent.Line(id, clean, medium));
    }

    private void finishLines() {
        List.copyOf(authors.values()).stream().filter(Author::isInLine).forEach(author -> typed(author, "\n"));
    }

    private void typed(Author author, String clean) {
        if (!clean.isEmpty()) {
            mixer.others(this).forEach(other -> other.stream(author, clean));
            author.typed(clean);
        }
    }

    private void wrote(TextEvent event) {
        if (event instanceof TextEvent.Line line) {
            mixer.others(this).forEach(other -> other.post(this, line.text()));
        }
        mixer.report(event);
    }

    private void stream(Author author, String clean) {
        if (stream == null) {
            return;
        }
        boolean wasBehind = behind;
        behind = !stream.write(author, clean, mustTellApart(author.member), mixer.now());
        if (behind && !wasBehind) {
            undelivered(clean, "more text is waiting than the terminal can take");
        }
    }

    /** A party with both media gets no messages while it writes in real time. */
    private void post(TextMember from, String text) {
        if (messages != null && (stream == null || !prefersRtt)) {
            messages.accept(mustTellApart(from) ? from.prefix() + text : text);
        }
    }

    /** Whether this party could take the writer for someone else. */
    private boolean mustTellApart(TextMember writer) {
        return writer.authors.size() > 1
                || mixer.others(this).stream()
                        .filter(third -> !third.equals(writer))
                        .anyMatch(third -> writer.hasMedium() || third.hasMedium() || !third.authors.isEmpty());
    }

    private Author author(long source) {
        long key = authors.size() < MOST_AUTHORS || authors.containsKey(source) ? source : TextReceiver.PEER;
        Integer wish = key == TextReceiver.PEER ? ssrc : Integer.valueOf((int) key);
        return authors.computeIfAbsent(key, any -> new Author(this, mixer.csrc(wish), this::wrote));
    }

    private static String presentable(String name) {
        String plain = T140Decoder.clean(name)
                .replaceAll("[\\p{Cc}\\p{Cf}\\[\\]]+", " ")
                .strip();
        int length = Math.min(LONGEST_LABEL, plain.codePointCount(0, plain.length()));
        return plain.isEmpty() ? "?" : plain.substring(0, plain.offsetByCodePoints(0, length));
    }

    private final class Reception implements TextReceiver.Listener {
        private static final byte[] ONLY_BOM = String.valueOf(T140Decoder.BOM).getBytes(UTF_8);

        @Override
        public void block(long source, byte[] data) {
            if (Arrays.equals(data, ONLY_BOM)) {
                return;
            }
            Author author = author(source);
            String clean = author.decoder.decode(data);
            if (intake.admits(clean, clean.chars().filter(c -> c == '\n').count(), mixer.now())) {
                flooding = false;
                prefersRtt |= !clean.isEmpty();
                typed(author, clean);
            } else {
                lost(source);
                flooding = true;
            }
        }

        @Override
        public void lost(long source) {
            if (flooding) {
                return;
            }
            flooding = !intake.admits("", 1, mixer.now());
            Author author = author(source);
            author.decoder.reset();
            mixer.report(new TextEvent.Lost(id));
            typed(author, String.valueOf(T140Decoder.LOSS_MARK));
        }
    }
}
