package org.beacon112.media.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beacon112.media.AudioSink;
import org.beacon112.media.AudioSource;
import org.beacon112.media.Taps;

/** Gives each voice the sum of all others, every 20 ms. For the conference's loop only. */
public final class AudioMixer {
    private final List<Voice> voices = new ArrayList<>();
    private final Taps<AudioSink> sinks = new Taps<>();
    private final int[] sum = new int[AudioSource.FRAME];
    private final short[] all = new short[AudioSource.FRAME];

    public void add(Voice voice) {
        voices.add(voice);
    }

    public void remove(Voice voice) {
        voices.remove(voice);
    }

    public Taps<AudioSink> sinks() {
        return sinks;
    }

    public void mix() {
        Arrays.fill(sum, 0);
        for (Voice voice : voices) {
            voice.speak(sum);
        }
        for (Voice voice : voices) {
            voice.hear(sum);
        }
        if (!sinks.isEmpty()) {
            for (int i = 0; i < all.length; i++) {
                all[i] = Pcm.clip(sum[i]);
            }
            sinks.feed(AudioSink::write, all);
        }
    }

    /** Passes a digit on, since an added service may have a menu. */
    public void pressed(Voice by, char digit) {
        for (Voice voice : voices) {
            if (!voice.equals(by) && !voice.isHeld() && !by.isHeld()) {
                voice.stream().press(Dtmf.event(digit));
            }
        }
    }
}
