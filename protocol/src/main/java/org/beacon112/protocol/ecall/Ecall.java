package org.beacon112.protocol.ecall;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.additional.Conveyed;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;

/** The MSD of a SIP request (RFC 8147, 6), in one of the three states in which a request can have it. */
public sealed interface Ecall {
    String PURPOSE = "EmergencyCallData.eCall.MSD";
    String MEDIA_TYPE = "application/" + PURPOSE;

    /** What an acknowledgement refers to: the part's Content-ID, or the URL. Empty if the part has no id. */
    String ref();

    record ByValue(String ref, Msd msd) implements Ecall {}

    /** Whoever fetches the URL must check its host; {@link Msd#read} reads the answer. */
    record ByReference(String ref) implements Ecall {}

    /** To be acknowledged as not received. The call goes on. */
    record Unreadable(String ref, String fault) implements Ecall {}

    /** Empty if the request neither has nor names an MSD. A readable part goes before a URL. */
    static Optional<Ecall> find(Headers headers, SipBody body) {
        Conveyed conveyed = Conveyed.find(headers, body, EcallControl.MSD_NAME, EcallControl.MSD_NAME);
        List<Ecall> unreadable = new ArrayList<>();
        for (Part part : conveyed.parts()) {
            // A body that is the MSD alone has its id among the request's headers.
            String ref = part.contentId()
                    .or(() -> conveyed.missing().stream().findFirst())
                    .orElse("");
            try {
                return Optional.of(new ByValue(ref, Msd.read(part.decoded())));
            } catch (MsdException e) {
                unreadable.add(new Unreadable(ref, String.valueOf(e.getMessage())));
            }
        }
        conveyed.missing()
                .forEach(id -> unreadable.add(new Unreadable(id, "Call-Info names an MSD that is not in the body")));
        return Stream.<Ecall>concat(
                        conveyed.references().stream().map(url -> new ByReference(url.uri())), unreadable.stream())
                .findFirst();
    }

    /** Whether the part is an MSD or a control block by its type, and so no attachment. */
    static boolean isEcallData(Part part) {
        return EcallControl.MSD_NAME.matcher(part.mediaType()).matches()
                || part.mediaType().equalsIgnoreCase(EcallControl.MEDIA_TYPE);
    }
}
