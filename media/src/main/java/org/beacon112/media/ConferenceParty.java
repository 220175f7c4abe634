package org.beacon112.media;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.media.audio.Dtmf;
import org.beacon112.media.audio.Voice;
import org.beacon112.media.video.VideoStream;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** Negotiates on its caller's thread, and hands what is agreed to the conference's loop. */
final class ConferenceParty implements Party {
    private final Conference conference;
    private final Terminal terminal;
    private final List<MediaHandler> handlers;
    private final Voice voice;
    private final VideoStream video;
    private final RunningStreams running = new RunningStreams();
    private final Negotiation negotiation;
    private volatile List<Section.Agreed> agreed = List.of();
    private volatile boolean muted;
    private volatile boolean held;
    private volatile boolean closed;

    ConferenceParty(Conference conference, PartyOptions options, PartyListener listener, List<MediaHandler> more) {
        this.conference = conference;
        video = new VideoStream(conference.videoSwitch(), listener::fullFrameWanted);
        voice = new Voice(
                options.codecs(),
                digit -> {
                    conference.mixer().pressed(voice(), digit);
                    listener.dtmf(digit);
                },
                speaking -> {
                    conference.videoSwitch().speaking(video, speaking);
                    listener.speaking(speaking);
                });
        List<? extends MediaHandler> own = options.loopback() > 0
                ? Mirror.forTestCall(options.loopback(), listener)
                : List.of(voice.stream(), video);
        handlers = Stream.<MediaHandler>concat(own.stream(), more.stream()).toList();
        terminal = new Terminal(
                options,
                listener,
                handlers.stream()
                        .filter(handler -> options.media().contains(handler.type()))
                        .toList(),
                requireNonNullElse(options.ports(), conference.engine().ports()),
                conference.loop(),
                UUID.randomUUID().toString());
        negotiation = new Negotiation(terminal, this::putInForce);
    }

    @Override
    public synchronized SessionDescription answer(SessionDescription offer) {
        return negotiation.answer(
                closed
                        ? offer.withMedia(offer.media().stream()
                                .map(MediaDescription::rejected)
                                .toList())
                        : offer);
    }

    @Override
    public synchronized SessionDescription offer(Set<String> types) {
        return negotiation.offer(closed ? Set.of() : types);
    }

    @Override
    public synchronized SessionDescription offer() {
        return offer(agreed.isEmpty() ? terminal.options().media() : media());
    }

    @Override
    public synchronized void accept(SessionDescription answer) {
        negotiation.accept(answer);
    }

    @Override
    public synchronized void rollBack() {
        negotiation.rollBack();
    }

    @Override
    public synchronized void direction(Direction direction) {
        negotiation.want(direction);
    }

    @Override
    public List<StreamStatus> streams() {
        return agreed.stream().map(Section.Agreed::status).toList();
    }

    @Override
    public Set<String> media() {
        return agreed.stream()
                .map(section -> section.handler().type())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public void mute(boolean now) {
        muted = now;
        conference.post(() -> voice.mute(muted));
    }

    @Override
    public boolean isMuted() {
        return muted;
    }

    @Override
    public void hold(boolean now) {
        held = now;
        conference.post(() -> {
            voice.hold(held);
            video.hold(held);
        });
    }

    @Override
    public boolean isHeld() {
        return held;
    }

    @Override
    public void play(@Nullable AudioSource source) {
        conference.post(() -> voice.play(source));
    }

    @Override
    public Tap listen(AudioSink sink) {
        return voice.sinks().add(sink);
    }

    @Override
    public Tap watch(VideoSink sink) {
        return video.watch(sink);
    }

    @Override
    public void sendDtmf(char digit) {
        int event = Dtmf.event(digit);
        conference.post(() -> voice.stream().press(event));
    }

    @Override
    public void fullFrameRequested() {
        conference.post(video::pictureLost);
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        conference.remove(this);
        negotiation.end();
        conference.post(() -> {
            conference.mixer().remove(voice);
            conference.videoSwitch().remove(video);
            handlers.forEach(handler -> Guard.run(handler::left));
        });
    }

    void enter() {
        conference.mixer().add(voice);
        conference.videoSwitch().add(video);
        handlers.forEach(handler -> Guard.run(() -> handler.joined(this)));
    }

    void tick(long nanoTime) {
        running.tick(nanoTime);
    }

    VideoStream video() {
        return video;
    }

    private Voice voice() {
        return voice;
    }

    private void putInForce(List<Section.Agreed> next) {
        agreed = next;
        conference.post(() -> running.apply(next, closed));
    }
}
