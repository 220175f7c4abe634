package org.beacon112.protocol.sip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;

/** The parts of a SIP message's body, sorted by what they are for. */
public record SipBody(Part whole, List<Part> parts) {
    /** The most location documents that are read from one message. */
    public static final int MAX_LOCATION_PARTS = 8;

    public static SipBody read(Headers headers, byte[] content) {
        // DEC112's Asterisk mode labels a multipart text/plain, and gives the true type in a header of its own.
        String type = headers.first("X-dec112-contentType")
                .or(() -> headers.first("Content-Type"))
                .orElse("text/plain");
        Part whole = Part.of(type.replace("\r", "").replace("\n", ""), content);
        return new SipBody(whole, content.length == 0 ? List.of() : Multipart.leaves(whole));
    }

    /** What a person wrote; the parts of a message in several languages follow each other. */
    public String text() {
        return parts.stream()
                .filter(SipBody::isText)
                .map(Part::text)
                .filter(text -> !text.isBlank())
                .collect(Collectors.joining("\n"));
    }

    /** The parts that are neither plain text nor a location. */
    public List<Part> others() {
        List<Part> others = new ArrayList<>(parts);
        others.removeIf(part -> isText(part) || isLocation(part));
        return Collections.unmodifiableList(others);
    }

    /** The PIDF-LO parts: first those that Geolocation names (RFC 6442), in its order, then the rest. */
    public List<Part> locationParts(Headers headers) {
        Set<Part> ordered = new LinkedHashSet<>();
        ContentIds ids = new ContentIds(this);
        for (HeaderValue value : HeaderValue.list(headers.values("Geolocation"))) {
            if (value.uri().regionMatches(true, 0, "cid:", 0, 4)) {
                List<Part> named = ids.parts(plainId(value.uri()));
                if (!named.isEmpty()) {
                    ordered.add(named.get(0));
                }
            }
        }
        for (Part part : parts) {
            if (isLocation(part)) {
                ordered.add(part);
            }
        }
        return List.copyOf(ordered).subList(0, Math.min(ordered.size(), MAX_LOCATION_PARTS));
    }

    /** A Content-ID or a {@code cid:} URL, in the one form that both are compared in. */
    public static String plainId(String id) {
        return SipAddress.percentDecode(id.regionMatches(true, 0, "cid:", 0, 4) ? id.substring(4) : id);
    }

    private static boolean isText(Part part) {
        return part.mediaType().equals("text/plain");
    }

    private static boolean isLocation(Part part) {
        return part.mediaType().startsWith("application/pidf");
    }
}
