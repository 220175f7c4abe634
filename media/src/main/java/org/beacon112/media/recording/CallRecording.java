package org.beacon112.media.recording;

import org.beacon112.media.Conference;
import org.beacon112.media.Party;
import org.beacon112.media.text.ConferenceText;
import org.jspecify.annotations.Nullable;

/** The recording of one conference. Safe for any thread; nothing blocks, and no failure reaches the call. */
public interface CallRecording extends AutoCloseable {
    /** For a call that is not recorded. */
    CallRecording NONE = new CallRecording() {
        @Override
        public void add(String id, String name, @Nullable Party party) {}

        @Override
        public void close() {}
    };

    /**
     * Starts to record.
     *
     * @param name of its directory on the disk
     * @param psap whose call it is
     */
    static CallRecording start(Disk disk, String name, String psap, Conference conference, ConferenceText text) {
        return new ConferenceRecording(new Folder(disk, name, System::nanoTime), psap, conference, text);
    }

    /**
     * Names a party, and records its video.
     *
     * @param id as in the conference's text events
     * @param party null for one that only writes
     */
    void add(String id, String name, @Nullable Party party);

    @Override
    void close();
}
