package org.beacon112.media.video;

import java.util.function.ObjIntConsumer;
import org.beacon112.media.rtp.Reception;
import org.jspecify.annotations.Nullable;

/** Makes one unbroken stream of the pictures of changing sources. It changes source only at an entry. */
final class Screen {
    /** Bounds the steps of a source's clock that are believed. */
    private static final int MAX_STEP = 10 * VideoFormat.CLOCK_RATE;

    private final ObjIntConsumer<Picture> out;
    private @Nullable VideoStream wanted;
    private @Nullable VideoStream shown;
    private boolean started;
    private int lastIn;
    private int lastOut;
    private long lastShown;

    /** The consumer gets each picture with its timestamp on this screen. */
    Screen(int firstTimestamp, ObjIntConsumer<Picture> out) {
        lastOut = firstTimestamp;
        this.out = out;
    }

    /** The source before stays until this one has a key frame; with none, the screen stops at once. */
    void want(@Nullable VideoStream source) {
        wanted = source;
        if (source == null || (shown != null && !shown.isVisible())) {
            shown = null;
        }
        if (source != null && !source.equals(shown)) {
            source.needKey();
        }
    }

    void pictureLost() {
        if (wanted != null) {
            wanted.needKey();
        }
    }

    void offer(VideoStream source, Picture picture, long nanoTime) {
        int step = picture.timestamp() - lastIn;
        boolean switches = !source.equals(shown);
        if (switches && !(source.equals(wanted) && picture.entry())) {
            return;
        }
        if (started) {
            boolean byClock = switches || step < 0 || step > MAX_STEP;
            lastOut += byClock ? Math.max(1, Reception.ticks(nanoTime - lastShown, VideoFormat.CLOCK_RATE)) : step;
        }
        started = true;
        shown = source;
        lastIn = picture.timestamp();
        lastShown = nanoTime;
        out.accept(picture, lastOut);
    }
}
