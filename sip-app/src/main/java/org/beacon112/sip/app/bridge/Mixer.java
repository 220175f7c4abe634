package org.beacon112.sip.app.bridge;

import java.util.function.Consumer;
import org.beacon112.media.Conference;
import org.beacon112.media.text.ConferenceText;
import org.beacon112.media.text.TextEvent;
import org.jspecify.annotations.Nullable;

/** A conference's media. They begin when first needed, so that a call that rings costs none. */
final class Mixer {
    private final Surroundings node;
    private final Consumer<TextEvent> onText;
    private @Nullable Conference conference;
    private @Nullable ConferenceText text;

    /** @param onText runs on the bridge's loop */
    Mixer(Surroundings node, Consumer<TextEvent> onText) {
        this.node = node;
        this.onText = onText;
    }

    Conference conference() {
        if (conference == null) {
            conference = node.newConference();
        }
        return conference;
    }

    ConferenceText text() {
        if (text == null) {
            text = new ConferenceText(conference().loop());
            text.listen(event -> node.loop().execute(() -> onText.accept(event)));
        }
        return text;
    }

    /** Runs the task once the text that was written so far has been reported. */
    void afterText(Runnable task) {
        if (conference == null) {
            task.run();
        } else {
            conference.loop().execute(() -> node.loop().execute(task));
        }
    }

    void close() {
        if (conference != null) {
            conference.close();
        }
    }
}
