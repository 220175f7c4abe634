package org.beacon112.cli.call;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.beacon112.cli.chat.app.CallMedia;
import org.beacon112.media.Conference;
import org.beacon112.media.MediaEngine;
import org.beacon112.media.Party;
import org.beacon112.media.PartyListener;
import org.beacon112.media.PartyOptions;
import org.beacon112.media.Security;
import org.beacon112.media.text.ConferenceText;
import org.beacon112.media.text.TextParty;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** The caller's sound and real-time text: a conference of the media engine, whose one remote party is the PSAP. */
final class Phone implements CallMedia, AutoCloseable {
    /** Below both the server's range and the system's own. */
    private static final int FIRST_PORT = 16_384;

    private static final int LAST_PORT = 32_767;
    private static final Set<String> MEDIA = Set.of(MediaDescription.AUDIO, MediaDescription.TEXT);

    private record Line(MediaEngine engine, Conference conference, Party psap, TextParty psapText, TextParty ownText) {}

    private final Screen screen;
    private final PartyOptions options;
    private volatile @Nullable Line line;
    private String described = "";

    Phone(Screen screen, boolean srtp, List<String> languages) {
        this.screen = screen;
        options = PartyOptions.DEFAULT
                .withMedia(MEDIA)
                .withSecurity(srtp ? Security.SDES : Security.NONE)
                .withLanguages(MediaDescription.AUDIO, languages)
                .withLanguages(MediaDescription.TEXT, languages);
    }

    @Override
    public SessionDescription firstOffer(InetAddress local) throws IOException {
        int first = FIRST_PORT + 2 * new SecureRandom().nextInt((LAST_PORT - FIRST_PORT) / 4);
        MediaEngine engine = new MediaEngine(new MediaEngine.Config(local, local, first, LAST_PORT, 1));
        Conference conference = engine.conference();
        ConferenceText text = new ConferenceText(conference.loop());
        text.listen(screen::show);
        TextParty psapText = text.join(Screen.PSAP, Screen.PSAP);
        Party psap = conference.join(options, new Losses(), psapText.terminal());
        line = new Line(engine, conference, psap, psapText, text.join(Screen.YOU, Screen.YOU));
        SessionDescription offer = psap.offer(MEDIA);
        if (offer.first(MediaDescription.AUDIO).isEmpty()) {
            throw new IOException("no UDP port is free");
        }
        return offer;
    }

    @Override
    public SessionDescription offer() {
        return psap().offer();
    }

    @Override
    public void accept(SessionDescription answer) {
        psap().accept(answer);
    }

    @Override
    public void rollBack() {
        psap().rollBack();
    }

    /** With SRTP asked for, a stream that is offered without it is refused. */
    @Override
    public SessionDescription answer(SessionDescription offer) {
        boolean plainIsFine = options.security() == Security.NONE;
        return psap().answer(offer.withMedia(offer.media().stream()
                .map(stream -> plainIsFine || stream.protocol().contains("SAVP") ? stream : stream.withPort(0))
                .toList()));
    }

    Party psap() {
        return requireNonNull(line).psap();
    }

    boolean hasText() {
        return psap().media().contains(MediaDescription.TEXT);
    }

    void type(String keys) {
        requireNonNull(line).ownText().type(keys);
    }

    /** Whether all that was typed has been sent, with its redundancy. */
    boolean isIdle() {
        return requireNonNull(line).psapText().isIdle().join();
    }

    boolean hasUnsentText() {
        return requireNonNull(line).psapText().hasUnsentText().join();
    }

    /** Says what the call has, if that has changed. */
    void describe() {
        String streams = psap().streams().stream()
                .map(stream -> stream.type() + " (" + stream.codec()
                        + (stream.security() == Security.NONE ? "" : ", encrypted")
                        + (stream.direction() == Direction.SENDRECV ? "" : ", on hold") + ")")
                .collect(Collectors.joining(", "));
        String sentence =
                streams.isEmpty() ? "The PSAP has accepted neither sound nor text." : "Media: " + streams + ".";
        if (!sentence.equals(described)) {
            described = sentence;
            screen.note("media", sentence);
        }
    }

    @Override
    public void close() {
        Line open = line;
        if (open != null) {
            open.conference().close();
            open.engine().close();
        }
    }

    private final class Losses implements PartyListener {
        @Override
        public void mediaLost(String type) {
            screen.warn("No " + type + " is coming from the PSAP.");
        }

        @Override
        public void mediaRestored(String type) {
            screen.note("restored", "The PSAP's " + type + " is back.");
        }
    }
}
