package org.beacon112.media.video;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Decides whose video each party sees. For the conference's loop only. */
public final class VideoSwitch {
    /** Each change costs a key frame, and the viewer's attention. */
    private static final long DWELL = TimeUnit.MILLISECONDS.toNanos(1500);

    /** In the order of joining. */
    private final List<VideoStream> parties = new ArrayList<>();

    /** Who last had the floor first; those who never spoke in the order of joining. */
    private final List<VideoStream> speakers = new ArrayList<>();

    /** Those who have begun to speak, and have not yet had the floor. */
    private final Deque<VideoStream> risen = new ArrayDeque<>();

    private @Nullable VideoStream chosen;
    private long nextChange = System.nanoTime();

    public void add(VideoStream party) {
        parties.add(party);
        speakers.add(party);
    }

    public void remove(VideoStream party) {
        parties.remove(party);
        speakers.remove(party);
        risen.remove(party);
        if (party.equals(chosen)) {
            chosen = null;
        }
    }

    public void choose(@Nullable VideoStream party) {
        chosen = party;
    }

    public void speaking(VideoStream party, boolean speaking) {
        risen.remove(party);
        if (speaking) {
            risen.add(party);
        }
    }

    public void route(long nanoTime) {
        if (!risen.isEmpty() && nanoTime - nextChange >= 0) {
            nextChange = nanoTime + DWELL;
            VideoStream speaker = risen.remove();
            speakers.remove(speaker);
            speakers.add(0, speaker);
        }
        for (VideoStream viewer : parties) {
            viewer.see(sourceFor(viewer));
        }
    }

    void forward(VideoStream source, Picture picture, long nanoTime) {
        for (VideoStream viewer : parties) {
            viewer.offer(source, picture, nanoTime);
        }
    }

    /** A chosen interpreter must see the caller, who joined first and may never speak. */
    private @Nullable VideoStream sourceFor(VideoStream viewer) {
        if (chosen != null && !viewer.equals(chosen) && chosen.isVisible()) {
            return chosen;
        }
        boolean interpreter = viewer.equals(chosen) && !viewer.equals(parties.get(0));
        for (VideoStream other : interpreter ? parties : speakers) {
            if (!other.equals(viewer) && other.isVisible()) {
                return other;
            }
        }
        return null;
    }
}
