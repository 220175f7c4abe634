package org.beacon112.protocol.cap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.additional.Conveyed;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/**
 * What came of reading a request's alert (RFC 8876). A damaged document can give both an alert and an error.
 *
 * @param alert null if nothing tells what the alert is about
 * @param error for the response's {@code AlertMsg-Error}
 * @param url where the alert is, if it is not in the body; whoever fetches it must check its host
 */
public record Cap(
        @Nullable Alert alert,
        @Nullable AlertError error,
        @Nullable String url) {
    public static final String PURPOSE = "EmergencyCallData.cap";
    public static final String MEDIA_TYPE = "application/" + PURPOSE + "+xml";

    private static final Pattern NAME =
            Pattern.compile("(?i)(?:application/)?(?:EmergencyCallData\\.cap|cap|common-alerting-protocol)(?:\\+xml)?");

    /** Empty if the request neither has nor names an alert, and so must never get a 425. */
    public static Optional<Cap> find(Headers headers, SipBody body) {
        Conveyed conveyed = Conveyed.find(headers, body, Cap::isName, Cap::isName);
        List<Cap> found = new ArrayList<>();
        conveyed.parts().forEach(part -> found.add(read(part.decoded())));
        conveyed.references().forEach(reference -> found.add(new Cap(null, null, reference.uri())));
        conveyed.missing().forEach(id -> found.add(failed(AlertError.NOT_FOUND)));
        return found.isEmpty()
                ? Optional.empty()
                : found.stream()
                        .filter(cap -> cap.alert != null || cap.url != null)
                        .findFirst()
                        .or(() -> found.stream().findFirst());
    }

    public static Cap read(byte[] document) {
        if (new String(document, ISO_8859_1).isBlank()) {
            return failed(AlertError.NOT_FOUND);
        }
        if (document.length > XmlReader.MAX_BYTES) {
            return failed(AlertError.CANNOT_PROCESS);
        }
        try {
            return of(XmlReader.read(document));
        } catch (XmlException damage) {
            try {
                return new Cap(of(XmlReader.salvage(document)).alert, AlertError.CORRUPTED, null);
            } catch (XmlException nothingLeft) {
                return failed(AlertError.CORRUPTED);
            }
        }
    }

    /** Whether the part is an alert by its type, and so no attachment. */
    public static boolean isAlert(Part part) {
        return isName(part.mediaType());
    }

    private static boolean isName(String name) {
        int end = name.length() - (Ascii.has(name, name.length() - 4, "+xml") ? 4 : 0);
        return (Ascii.has(name, end - 3, "cap") || Ascii.has(name, end - 3, "col"))
                && NAME.matcher(name).matches();
    }

    private static Cap of(XmlElement root) {
        return root.find("alert")
                .map(AlertReader::read)
                .map(alert -> hasPurpose(alert) ? new Cap(alert, null, null) : failed(AlertError.NO_PURPOSE))
                .orElse(failed(AlertError.CANNOT_PROCESS));
    }

    /** A cancellation needs no more than the earlier alert's name. */
    private static boolean hasPurpose(Alert alert) {
        return !alert.describe().isEmpty()
                || alert.references() != null
                || !alert.locations().isEmpty()
                || alert.infos().stream().anyMatch(info -> !info.categories().isEmpty());
    }

    private static Cap failed(AlertError error) {
        return new Cap(null, error, null);
    }
}
