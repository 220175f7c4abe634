package org.beacon112.media;

import java.util.List;
import java.util.Set;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/**
 * One end of a call in a conference, with its side of offer and answer (RFC 3264). Safe for any thread; nothing blocks.
 * Bad media throws nothing: a stream that is unusable, or finds no free port, gets port 0.
 */
public interface Party extends AutoCloseable {
    /** Answers, and puts the answer in force. An offer of ours that is pending is rolled back. */
    SessionDescription answer(SessionDescription offer);

    /** Offers these media types: present streams of other types are removed. */
    SessionDescription offer(Set<String> types);

    /** Offers the present streams again; where there are none, all that we can do. */
    SessionDescription offer();

    /** Puts the answer to our pending offer in force. Does nothing where none is pending. */
    void accept(SessionDescription answer);

    /** Forgets our pending offer, and frees the ports that it took. */
    void rollBack();

    /** The most that later offers and answers allow, as we see it. */
    void direction(Direction direction);

    List<StreamStatus> streams();

    /** The types of the agreed streams. */
    Set<String> media();

    /** A muted party is not heard. */
    void mute(boolean muted);

    boolean isMuted();

    /** A held party is neither heard nor seen, and gets only what is played to it. */
    void hold(boolean held);

    boolean isHeld();

    /** Plays a sound to this party alone, in place of the one before. */
    void play(@Nullable AudioSource source);

    /** Taps what the party says; silence while it is muted. */
    Tap listen(AudioSink sink);

    /** Taps the party's video. */
    Tap watch(VideoSink sink);

    /** Sends one of {@code 0-9*#A-D}, where the party takes such events. */
    void sendDtmf(char digit);

    /** The party has asked for a key frame by signalling (RFC 5168). */
    void fullFrameRequested();

    /** Leaves the conference, and frees the ports. */
    @Override
    void close();
}
