package org.beacon112.media.msrp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;

/** The bodies of messages: plain text, bare or wrapped in CPIM (RFC 3862) or a multipart. */
final class Content {
    static final String PLAIN = "text/plain";
    static final String CPIM = "message/cpim";

    private static final String COMPOSING = "application/im-iscomposing+xml";
    private static final String OTHERS = COMPOSING + " multipart/mixed multipart/alternative";
    static final String WRAPPED_TYPES = PLAIN + " " + OTHERS;
    static final String ACCEPTED_TYPES = PLAIN + " " + CPIM + " " + OTHERS;

    private static final Pattern EMPTY_LINE = Pattern.compile("(?:^|\\n)\\r?\\n");
    private static final Pattern MIME_HEADER = Pattern.compile("(?im)^(Content-[\\w-]+):[ \\t]*([ -~]*)");

    private Content() {}

    /** Whether a message of this type may hold text. */
    static boolean isAccepted(String contentType) {
        String type = Part.of(contentType, new byte[0]).mediaType();
        return contentType.isEmpty()
                || type.startsWith("multipart/")
                || List.of(PLAIN, CPIM, COMPOSING).contains(type);
    }

    /** The message's text, which is blank for a composing notice. Absent if it holds nothing that we can show. */
    static Optional<String> text(Part message) {
        List<Part> parts = Multipart.leaves(message).stream()
                .flatMap(part -> Multipart.leaves(part.mediaType().equals(CPIM) ? unwrap(part) : part).stream())
                .filter(part ->
                        part.mediaType().equals(PLAIN) || part.mediaType().equals(COMPOSING))
                .toList();
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(parts.stream()
                .filter(part -> part.mediaType().equals(PLAIN))
                .map(Part::text)
                .collect(Collectors.joining("\n")));
    }

    /** Some clients, and RFC 4975's own examples, leave out the empty line between the two blocks of headers. */
    private static Part unwrap(Part cpim) {
        String rest = new String(cpim.content(), ISO_8859_1);
        List<Part.Field> fields = new ArrayList<>();
        for (int block = 0; block < 2 && fields.isEmpty(); block++) {
            Matcher end = EMPTY_LINE.matcher(rest);
            if (end.find()) {
                MIME_HEADER
                        .matcher(rest.substring(0, end.start()))
                        .results()
                        .forEach(header -> fields.add(new Part.Field(header.group(1), header.group(2))));
                rest = rest.substring(end.end());
            }
        }
        return new Part(fields, rest.getBytes(ISO_8859_1));
    }

    /** Whether an {@code accept-types} list holds the type. */
    static boolean admits(String acceptTypes, String type) {
        Set<String> matching = Set.of("*", "*/*", type, type.substring(0, type.indexOf('/')) + "/*");
        return Stream.of(acceptTypes.toLowerCase(Locale.ROOT).split("[ ,]+", -1))
                .anyMatch(accepted -> matching.contains(accepted.split(";", 2)[0]));
    }

    /** RFC 4975, 13: a peer that lists CPIM first wants everything wrapped. */
    static Part of(String text, String acceptTypes) {
        if (admits(acceptTypes, PLAIN) && !acceptTypes.toLowerCase(Locale.ROOT).startsWith(CPIM)) {
            // Bare, the type says UTF-8 only where it must, as simple clients compare it whole.
            return Part.of(US_ASCII.newEncoder().canEncode(text) ? PLAIN : Part.TEXT, text.getBytes(UTF_8));
        }
        String anonymous = "<sip:anonymous@anonymous.invalid>";
        String head = "From: %s\r\nTo: %s\r\nDateTime: %s\r\n\r\nContent-Type: %s\r\n\r\n"
                .formatted(anonymous, anonymous, Instant.now().truncatedTo(ChronoUnit.SECONDS), Part.TEXT);
        return Part.of(CPIM, (head + text).getBytes(UTF_8));
    }
}
