package org.beacon112.media.text;

import io.netty.channel.EventLoop;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.beacon112.media.Tap;

/** The real-time text and the MSRP messages of one conference: each party gets what the others write. Safe for any thread. */
public final class ConferenceText {
    private final EventLoop loop;
    private final List<Consumer<TextEvent>> listeners = new CopyOnWriteArrayList<>();
    private final TextMixer mixer = new TextMixer(event -> listeners.forEach(listener -> listener.accept(event)));

    /** @param loop the conference's */
    public ConferenceText(EventLoop loop) {
        this.loop = loop;
    }

    /**
     * Adds a party, be it remote or local like the desk.
     *
     * @param id names it in events
     * @param label the name under which the others see its text, where there are more than two
     */
    public TextParty join(String id, String label) {
        return new TextParty(loop, mixer, mixer.join(id, label));
    }

    /** The listener hears every party, local ones too. It is called on the loop, and must not block. */
    public Tap listen(Consumer<TextEvent> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }
}
