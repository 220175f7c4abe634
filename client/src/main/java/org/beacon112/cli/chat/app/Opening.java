package org.beacon112.cli.chat.app;

import java.util.List;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * What a chat's start message says (6.2.2).
 *
 * @param service the Request-URI: a service URN, or a dial string in a SIP URI
 * @param languages tags of those that the caller reads, best first; the text is in the first
 */
public record Opening(
        Caller caller, String service, @Nullable Location location, String text, List<String> languages) {
    public Opening {
        Chat.requireSendable(text);
        languages = List.copyOf(languages);
        if (!languages.stream().allMatch(Wording::isLanguage)) {
            throw new IllegalArgumentException("a language must be a tag such as de or fr-CH");
        }
        if (!service.matches("[!-~&&[^<>\"]]+")) {
            throw new IllegalArgumentException("the service must be a URI such as urn:service:sos");
        }
    }

    public Opening(Caller caller, String service, @Nullable Location location, String text) {
        this(caller, service, location, text, List.of());
    }

    public Opening at(Location known) {
        return new Opening(caller, service, known, text, languages);
    }

    /** A text in the caller's first language. */
    public Content content(String words) {
        return Content.of(languages.isEmpty() ? null : languages.get(0), words);
    }
}
