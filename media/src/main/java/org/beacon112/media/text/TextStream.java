package org.beacon112.media.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A member's {@code m=text} stream, in both directions. */
final class TextStream {
    /** A peer may change its SSRC, and packets of the old one may still come. */
    private static final int MOST_SSRCS = 4;

    private final TextReceiver.Listener listener;
    private final Map<Integer, TextReceiver> receivers = new LinkedHashMap<>();
    private final TextSender sender;
    private final Turns turns;
    private TextFormat format;

    /** In a call between two, the other's text goes without a CSRC (RFC 9071, 3.1). */
    private @Nullable Author partner;

    private boolean partnerInLine;
    private boolean multiparty;

    TextStream(TextFormat sending, TextFormat receiving, Consumer<TextPacket> output, TextReceiver.Listener listener) {
        format = receiving;
        this.listener = listener;
        sender = new TextSender(sending, output);
        turns = new Turns(sender);
    }

    void renegotiated(TextFormat sending, TextFormat receiving, Consumer<TextPacket> output) {
        format = receiving;
        sender.renegotiated(sending, output);
    }

    void received(TextPacket packet, long now) {
        if (!receivers.containsKey(packet.ssrc())) {
            flush();
            if (receivers.size() == MOST_SSRCS) {
                receivers.remove(receivers.keySet().iterator().next());
            }
        }
        receivers
                .computeIfAbsent(packet.ssrc(), ssrc -> new TextReceiver(listener))
                .received(packet, format, now);
    }

    /** @return false if the peer is too far behind to take the text */
    boolean write(Author author, String text, boolean amongSeveral, long now) {
        if (!format.mixer()) {
            return turns.write(author, text, amongSeveral, now);
        }
        multiparty |= amongSeveral || (partner != null && !author.equals(partner));
        if (!multiparty || (author.equals(partner) && partnerInLine)) {
            partner = author;
            partnerInLine = !text.endsWith("\n");
            return sender.write(TextSender.SELF, text);
        }
        return sender.write(author.csrc, text);
    }

    void tick(long now, boolean maySend) {
        receivers.values().forEach(receiver -> receiver.tick(now));
        turns.tick(now);
        if (maySend) {
            sender.tick(now);
        }
    }

    void flush() {
        receivers.values().forEach(TextReceiver::flush);
    }

    boolean isIdle() {
        return turns.isEmpty() && sender.isIdle();
    }

    boolean hasUnsentText() {
        return !turns.isEmpty() || sender.hasUnsentText();
    }

    boolean isMixerAware() {
        return format.mixer();
    }
}
