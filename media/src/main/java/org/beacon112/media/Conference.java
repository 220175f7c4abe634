package org.beacon112.media;

import io.netty.channel.nio.NioEventLoop;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.beacon112.media.audio.AudioMixer;
import org.beacon112.media.video.VideoSwitch;
import org.jspecify.annotations.Nullable;

/**
 * Parties that hear and see each other. All its media is handled on one loop; its methods may be called from any thread,
 * and never block.
 */
public final class Conference implements AutoCloseable {
    public static final int MAX_PARTIES = 16;

    private static final Logger LOG = Logger.getLogger(Conference.class.getName());
    private static final long TICK_MILLIS = 20;

    private final MediaEngine engine;
    private final NioEventLoop loop;
    private final List<ConferenceParty> parties = new CopyOnWriteArrayList<>();
    private final AudioMixer mixer = new AudioMixer();
    private final VideoSwitch videoSwitch = new VideoSwitch();
    private final Future<?> clock;
    private boolean closed;

    Conference(MediaEngine engine) {
        this.engine = engine;
        loop = engine.nextLoop();
        clock = loop.scheduleAtFixedRate(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /**
     * Adds a party that has audio and video, and the media of the further handlers.
     *
     * @throws IllegalStateException when the conference is closed or full
     */
    public synchronized Party join(PartyOptions options, PartyListener listener, MediaHandler... more) {
        if (closed || parties.size() >= MAX_PARTIES) {
            throw new IllegalStateException(
                    closed ? "The conference has ended" : "The conference has its " + MAX_PARTIES + " parties");
        }
        ConferenceParty party = new ConferenceParty(this, options, listener, List.of(more));
        parties.add(party);
        post(party::enter);
        return party;
    }

    public List<Party> parties() {
        return List.copyOf(parties);
    }

    /** Shows this party to all others; with none, each sees who else spoke last. */
    public void showVideo(@Nullable Party party) {
        post(() -> videoSwitch.choose(party instanceof ConferenceParty chosen ? chosen.video() : null));
    }

    /** Taps the mix of all that are heard. */
    public Tap listen(AudioSink sink) {
        return mixer.sinks().add(sink);
    }

    public NioEventLoop loop() {
        return loop;
    }

    public MediaEngine engine() {
        return engine;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        parties.forEach(Party::close);
        clock.cancel(false);
    }

    AudioMixer mixer() {
        return mixer;
    }

    VideoSwitch videoSwitch() {
        return videoSwitch;
    }

    void remove(ConferenceParty party) {
        parties.remove(party);
    }

    /** Runs a step on the loop, after those posted before. */
    void post(Runnable step) {
        try {
            loop.execute(() -> Guard.run(step));
        } catch (RejectedExecutionException e) {
            LOG.fine("The engine has closed, and with it all ports");
        }
    }

    private void tick() {
        try {
            long now = System.nanoTime();
            mixer.mix();
            videoSwitch.route(now);
            for (ConferenceParty party : parties) {
                party.tick(now);
            }
        } catch (RuntimeException e) {
            Guard.report(e);
        }
    }
}
