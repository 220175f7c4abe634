package org.beacon112.media.recording;

import io.netty.channel.EventLoop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.beacon112.media.Conference;
import org.beacon112.media.Party;
import org.beacon112.media.Tap;
import org.beacon112.media.text.ConferenceText;
import org.jspecify.annotations.Nullable;

/** Connects a conference to the tracks of its recording. The work is done on the conference's loop. */
final class ConferenceRecording implements CallRecording {
    /** Later ones, as after many reloads of a browser, are heard and read, but not named or seen. */
    private static final int MOST_PARTIES = 200;

    private final EventLoop loop;
    private final Folder folder;
    private final AudioTrack audio;
    private final List<Camera> cameras = new ArrayList<>();
    private final List<Tap> taps = new CopyOnWriteArrayList<>();
    private final Future<?> upkeep;
    private int parties;
    private boolean closed;

    ConferenceRecording(Folder folder, String psap, Conference conference, ConferenceText text) {
        this.folder = folder;
        loop = conference.loop();
        audio = new AudioTrack(folder);
        folder.note(
                new JsonLine("start", 0).with("time", Instant.now().toString()).with("psap", psap));
        taps.add(conference.listen(audio));
        taps.add(text.listen(new TextTrack(folder)));
        upkeep = loop.scheduleWithFixedDelay(() -> cameras.forEach(Camera::upkeep), 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public void add(String id, String name, @Nullable Party party) {
        loop.execute(() -> {
            if (closed || ++parties > MOST_PARTIES) {
                return;
            }
            folder.note(
                    new JsonLine("party", folder.elapsedMs()).with("party", id).with("name", name));
            if (party != null) {
                cameras.add(new Camera(party, id, "video-" + parties + ".mp4"));
                taps.add(party.listen(frame -> {
                    if (party.isHeld()) {
                        audio.addAside(frame);
                    }
                }));
            }
        });
    }

    @Override
    public void close() {
        loop.execute(() -> {
            if (!closed) {
                closed = true;
                upkeep.cancel(false);
                taps.forEach(Tap::close);
                cameras.forEach(camera -> camera.tap.close());
                // After whatever the taps still have on the loop.
                loop.execute(this::finish);
            }
        });
    }

    private void finish() {
        audio.flush();
        cameras.forEach(camera -> camera.track.settle(true));
        folder.close();
    }

    private final class Camera {
        private final Party party;
        private final VideoTrack track;
        private Tap tap;
        private boolean needsKeyFrame;

        Camera(Party party, String id, String file) {
            this.party = party;
            track = new VideoTrack(folder, file, id, () -> needsKeyFrame = true);
            tap = party.watch(track);
        }

        /** A new tap asks the party for a key frame. */
        void upkeep() {
            track.settle(false);
            if (needsKeyFrame) {
                needsKeyFrame = false;
                tap.close();
                tap = party.watch(track);
            }
        }
    }
}
