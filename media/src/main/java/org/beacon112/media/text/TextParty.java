package org.beacon112.media.text;

import io.netty.channel.EventLoop;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.beacon112.media.MediaHandler;
import org.beacon112.media.msrp.MsrpAddress;
import org.beacon112.media.msrp.MsrpHandler;
import org.beacon112.media.msrp.MsrpListener;
import org.jspecify.annotations.Nullable;

/** One who writes and reads in a conference. Safe for any thread: the work is done on the conference's loop. */
public final class TextParty {
    private final EventLoop loop;
    private final TextMixer mixer;
    private final TextMember member;

    TextParty(EventLoop loop, TextMixer mixer, TextMember member) {
        this.loop = loop;
        this.mixer = mixer;
        this.member = member;
    }

    /**
     * Real-time text and MSRP for a remote party, to join the conference with. Ask once.
     *
     * @param msrp null to refuse MSRP
     * @param offerTls whether our own offers of MSRP ask for TLS; answers follow the offer
     */
    public MediaHandler[] handlers(@Nullable MsrpAddress msrp, boolean offerTls) {
        MediaHandler rtt = new RttHandler(mixer, member, true);
        return msrp == null
                ? new MediaHandler[] {rtt}
                : new MediaHandler[] {rtt, new MsrpHandler(msrp, loop, offerTls, new Messages())};
    }

    /** Real-time text as a plain terminal has it: without {@code a=rtt-mixer}, so a mixer sends it labelled turns. */
    public MediaHandler terminal() {
        return new RttHandler(mixer, member, false);
    }

    /** Writes characters as they are typed: a backspace erases, and a line feed ends the line. */
    public void type(String characters) {
        loop.execute(() -> member.type(characters));
    }

    /** Makes the unfinished line read so, with as few backspaces and characters as it takes. */
    public void edit(String line) {
        loop.execute(() -> member.edit(line));
    }

    /**
     * Finishes the line, which is to read so: of a line that was typed before, only the difference is sent. It is
     * reported as one {@link TextEvent.Line}, even if it holds line breaks.
     */
    public void line(String text) {
        loop.execute(() -> member.line(text));
    }

    /** The name under which the others see this party's text. */
    public void label(String name) {
        loop.execute(() -> member.label(name));
    }

    /** Whether all real-time text for this party has gone out, with its redundancy. */
    public CompletableFuture<Boolean> isIdle() {
        return CompletableFuture.supplyAsync(member::isIdle, loop);
    }

    /** Whether real-time text for this party has not gone out even once. */
    public CompletableFuture<Boolean> hasUnsentText() {
        return CompletableFuture.supplyAsync(member::hasUnsentText, loop);
    }

    /** Finishes an unfinished line, and leaves. */
    public void leave() {
        loop.execute(member::leave);
    }

    private final class Messages implements MsrpListener {
        @Override
        public void available(@Nullable Consumer<String> sender) {
            member.messages(sender);
        }

        @Override
        public boolean message(String text) {
            mixer.advance(TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
            return member.message(text);
        }

        @Override
        public void lost() {
            mixer.report(new TextEvent.Lost(member.id()));
        }

        @Override
        public void undelivered(String text, String reason) {
            member.undelivered(text, reason);
        }
    }
}
