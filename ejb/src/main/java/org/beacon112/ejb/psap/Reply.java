package org.beacon112.ejb.psap;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/**
 * Something to say to a caller.
 *
 * @param body holds the files, and nothing else
 * @param key the same text with the same key is sent once
 */
public record Reply(
        List<Wording> wordings,
        @Nullable Part body,
        @Nullable String key,
        @Nullable Integer translationOf) {
    public static Reply of(String text, @Nullable String key) {
        return new Reply(List.of(new Wording(null, text)), null, key, null);
    }

    Reply keyed() {
        return key == null ? new Reply(wordings, body, UUID.randomUUID().toString(), translationOf) : this;
    }

    String text() {
        return Wording.joined(wordings);
    }

    @Nullable
    String fingerprint() {
        if (translationOf != null) {
            return Digests.fingerprint("translation\n" + translationOf);
        }
        return key == null ? null : Digests.fingerprint("reply\n" + key + "\n" + text());
    }

    Message.Details details() {
        List<Part> files = body == null ? List.of() : Multipart.leaves(body);
        return new Message.Details(
                wordings,
                IntStream.range(0, files.size())
                        .mapToObj(i -> Attachment.of(i, files.get(i)))
                        .toList(),
                translationOf);
    }
}
