package org.beacon112.media.video;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.beacon112.media.Agreement;
import org.beacon112.media.Guard;
import org.beacon112.media.RtpHandler;
import org.beacon112.media.Tap;
import org.beacon112.media.VideoSink;
import org.beacon112.media.rtp.FeedbackSender;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** A party's {@code m=video}: its camera, and its screen. For the conference's loop only, but for {@link #watch}. */
public final class VideoStream implements RtpHandler {
    /** Many viewers, or one that asks all the time, cost the sender no more key frames than this allows. */
    private static final long REQUEST_INTERVAL = TimeUnit.MILLISECONDS.toNanos(500);

    private static final long INFO_INTERVAL = TimeUnit.SECONDS.toNanos(3);
    private static final int REQUESTS_BEFORE_INFO = 3;
    private static final int REQUESTS_BEFORE_GIVING_UP = 4;

    /** A camera that has sent nothing for so long gives way to another. */
    private static final long STALE = TimeUnit.SECONDS.toNanos(2);

    private final Runnable askByInfo;
    private final Depacketizer depacketizer = new Depacketizer(this::show);
    private final Reorderer reorderer = new Reorderer(depacketizer::put, depacketizer::gap);
    private final Screen screen = new Screen(new SecureRandom().nextInt(), this::send);
    private final List<Screen> taps = new CopyOnWriteArrayList<>();
    private final VideoSwitch conference;
    private @Nullable FeedbackSender sender;
    private int sendType;
    private boolean takesPli;
    private boolean takesFir;
    private boolean held;
    private boolean live;
    private long lastPacket;
    private boolean keyNeeded;
    private int unanswered;
    private long nextRequest = System.nanoTime();
    private long nextInfo = nextRequest;

    public VideoStream(VideoSwitch conference, Runnable askByInfo) {
        this.conference = conference;
        this.askByInfo = askByInfo;
    }

    @Override
    public String type() {
        return MediaDescription.VIDEO;
    }

    @Override
    public MediaDescription offer(@Nullable MediaDescription current) {
        return VideoFormat.offer(current);
    }

    @Override
    public Optional<MediaDescription> answer(MediaDescription offered) {
        return VideoFormat.answer(offered);
    }

    @Override
    public void start(Agreement agreement) {
        sender = (FeedbackSender) agreement.sender();
        PayloadFormat format = VideoFormat.choose(agreement.remote()).orElseThrow();
        sendType = format.type();
        takesPli = VideoFormat.hasFeedback(agreement.remote(), format, VideoFormat.PLI);
        takesFir = VideoFormat.hasFeedback(agreement.remote(), format, VideoFormat.FIR);
        VideoFormat.parameterSets(format).forEach(depacketizer::remember);
        // The peer may have a new decoder.
        screen.pictureLost();
    }

    @Override
    public void receive(RtpPacket packet) {
        lastPacket = System.nanoTime();
        if (!live) {
            // At once, since a camera's first picture is a key frame.
            live = true;
            conference.route(lastPacket);
        }
        reorderer.put(packet, lastPacket);
    }

    @Override
    public void pictureLost() {
        screen.pictureLost();
    }

    @Override
    public void tick(long nanoTime) {
        live &= nanoTime - lastPacket < STALE;
        reorderer.tick(nanoTime);
        for (Screen tap : taps) {
            tap.want(this);
        }
        if (live && sender != null && (keyNeeded || depacketizer.wantsKey()) && nanoTime - nextRequest >= 0) {
            requestKey(sender, nanoTime);
        }
    }

    @Override
    public void stop() {
        sender = null;
        live = false;
    }

    public void hold(boolean now) {
        held = now;
    }

    public Tap watch(VideoSink sink) {
        Screen tap = new Screen(
                0,
                (picture, ticks) ->
                        Guard.run(() -> sink.frame(picture.annexB(), Integer.toUnsignedLong(ticks), picture.key())));
        taps.add(tap);
        return () -> taps.remove(tap);
    }

    void offer(VideoStream source, Picture picture, long nanoTime) {
        screen.offer(source, picture, nanoTime);
    }

    boolean isVisible() {
        return live && !held;
    }

    /** A screen that cannot be reached yet would miss the key frame. */
    void see(@Nullable VideoStream source) {
        screen.want(sender != null && sender.ready() && !held ? source : null);
    }

    void needKey() {
        keyNeeded = true;
    }

    /** TS 103 479, 6.6.2.3: by RTCP, and by INFO where the sender lacks that or does not heed it. */
    private void requestKey(FeedbackSender feedback, long nanoTime) {
        nextRequest = nanoTime + REQUEST_INTERVAL;
        if (takesFir && !(takesPli && depacketizer.wantsKey() && unanswered == 0)) {
            feedback.fullIntraRequest();
        } else if (takesPli) {
            feedback.pictureLoss();
        }
        if (++unanswered > REQUESTS_BEFORE_GIVING_UP) {
            depacketizer.stopWaiting();
        }
        if ((!(takesPli || takesFir) || unanswered > REQUESTS_BEFORE_INFO) && nanoTime - nextInfo >= 0) {
            nextInfo = nanoTime + INFO_INTERVAL;
            askByInfo.run();
        }
    }

    private void show(Picture picture) {
        for (Screen tap : taps) {
            tap.want(this);
            tap.offer(this, picture, lastPacket);
        }
        if (picture.entry()) {
            keyNeeded = false;
            unanswered = 0;
        }
        if (!held) {
            conference.forward(this, picture, lastPacket);
        }
    }

    private void send(Picture picture, int timestamp) {
        if (sender != null) {
            picture.send(sender, sendType, timestamp);
        }
    }
}
