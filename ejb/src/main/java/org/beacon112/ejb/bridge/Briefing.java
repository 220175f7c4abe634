package org.beacon112.ejb.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.protocol.sip.SipBody;

/**
 * What an INVITE tells another PSAP of a call (TS 103 479, 5.6.1).
 *
 * @param from the value of From, without a tag
 * @param fields header fields: identifiers, the callback address, and pointers to the parts
 * @param parts location and additional data, each with its Content-ID
 */
public record Briefing(String service, String from, List<Part.Field> fields, List<Part> parts) {
    private static final List<String> PASSED_ON =
            List.of(CallInfo.HEADER, "Geolocation", "Geolocation-Routing", "P-Asserted-Identity", "Resource-Priority");
    private static final int MAX_FIELDS = 64;

    /** What a request holds of this. */
    public static Briefing in(String from, Headers headers, SipBody body) {
        return new Briefing(
                ServiceUrn.SOS.toString(),
                from,
                PASSED_ON.stream()
                        .flatMap(name -> headers.values(name).stream().map(value -> new Part.Field(name, value)))
                        .limit(MAX_FIELDS)
                        .toList(),
                body.parts().stream()
                        .filter(part -> !part.mediaType().equals(Sdp.MEDIA_TYPE))
                        .toList());
    }

    /** Its location goes before this one's, and all else after. */
    public Briefing and(Briefing newer) {
        List<Part.Field> all = new ArrayList<>(fields);
        for (Part.Field field : newer.fields) {
            if (field.name().equals("Geolocation")) {
                all.add(0, field);
            } else if (field.name().equals(CallInfo.HEADER)
                    || values(field.name()).isEmpty()) {
                all.add(field);
            }
        }
        return new Briefing(
                service,
                from,
                all.stream().distinct().limit(MAX_FIELDS).toList(),
                Stream.concat(newer.parts.stream(), parts.stream())
                        .limit(Multipart.MAX_PARTS - 1)
                        .toList());
    }

    public List<String> values(String name) {
        return fields.stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .map(Part.Field::value)
                .toList();
    }
}
