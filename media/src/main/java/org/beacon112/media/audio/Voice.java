package org.beacon112.media.audio;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.beacon112.media.AudioSink;
import org.beacon112.media.AudioSource;
import org.beacon112.media.Guard;
import org.beacon112.media.Taps;
import org.jspecify.annotations.Nullable;

/** One party at the mixer: what it says, and what it hears. For the conference's loop only. */
public final class Voice {
    private static final short[] SILENCE = new short[AudioSource.FRAME];

    /** A mean magnitude of about -40 dBov. */
    private static final int SPEECH_LEVEL = 300;

    /** In frames: a click does not begin speech, and a breath does not end it. */
    private static final int ONSET = 8;

    private static final int HANGOVER = 40;

    private final AudioStream stream;
    private final Consumer<Boolean> speakingChanged;
    private final Taps<AudioSink> sinks = new Taps<>();
    private final short[] said = new short[AudioSource.FRAME];
    private final short[] heard = new short[AudioSource.FRAME];
    private @Nullable AudioSource played;
    private boolean muted;
    private boolean held;
    private boolean mixed;
    private boolean speaking;
    private int framesAgainst;

    public Voice(List<String> codecs, Consumer<Character> digits, Consumer<Boolean> speakingChanged) {
        stream = new AudioStream(codecs, digits);
        this.speakingChanged = speakingChanged;
    }

    public AudioStream stream() {
        return stream;
    }

    public Taps<AudioSink> sinks() {
        return sinks;
    }

    public void mute(boolean now) {
        muted = now;
    }

    public void hold(boolean now) {
        held = now;
    }

    public void play(@Nullable AudioSource source) {
        played = source;
    }

    boolean isHeld() {
        return held;
    }

    /** Adds the party's next frame to the sum. */
    void speak(int[] sum) {
        boolean sounds = stream.read(said) && !muted;
        sinks.feed(AudioSink::write, sounds ? said : SILENCE);
        mixed = sounds && !held;
        int magnitude = 0;
        if (mixed) {
            for (int i = 0; i < said.length; i++) {
                sum[i] += said[i];
                magnitude += Math.abs(said[i]);
            }
        }
        detectSpeech(magnitude > SPEECH_LEVEL * said.length);
    }

    /** Sends the party the sum less its own part, with what is played to it. */
    void hear(int[] sum) {
        if (!readPlayed()) {
            Arrays.fill(heard, (short) 0);
        }
        if (!held) {
            short[] own = mixed ? said : SILENCE;
            for (int i = 0; i < heard.length; i++) {
                heard[i] = Pcm.clip(heard[i] + sum[i] - own[i]);
            }
        }
        stream.write(heard);
    }

    /** A source that ends or fails is dropped. */
    private boolean readPlayed() {
        AudioSource source = played;
        played = null;
        if (source != null && source.read(heard)) {
            played = source;
        }
        return played != null;
    }

    private void detectSpeech(boolean loud) {
        framesAgainst = loud == speaking ? 0 : framesAgainst + 1;
        if (framesAgainst == (speaking ? HANGOVER : ONSET)) {
            speaking = loud;
            framesAgainst = 0;
            Guard.run(() -> speakingChanged.accept(loud));
        }
    }
}
