package org.beacon112.protocol.cap;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.protocol.additional.Fields;
import org.beacon112.protocol.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** Reads an {@code alert} element. The two versions differ in nothing that matters here. */
final class AlertReader {
    private static final int MAX_INFOS = 8;

    private AlertReader() {}

    static Alert read(XmlElement alert) {
        return new Alert(
                Fields.text(alert, "identifier"),
                Fields.text(alert, "sender"),
                time(alert, "sent"),
                Fields.text(alert, "status"),
                Fields.text(alert, "msgType"),
                Fields.text(alert, "scope"),
                Fields.text(alert, "note"),
                Fields.text(alert, "references"),
                Fields.text(alert, "incidents"),
                alert.children("info").stream()
                        .limit(MAX_INFOS)
                        .map(AlertReader::info)
                        .toList());
    }

    private static Alert.Info info(XmlElement info) {
        return new Alert.Info(
                Fields.text(info, "language"),
                Fields.texts(info, "category"),
                Fields.text(info, "event"),
                Fields.texts(info, "responseType"),
                Fields.text(info, "urgency"),
                Fields.text(info, "severity"),
                Fields.text(info, "certainty"),
                parameters(info, "eventCode"),
                time(info, "expires"),
                Fields.text(info, "senderName"),
                Fields.text(info, "headline"),
                Fields.text(info, "description"),
                Fields.text(info, "instruction"),
                Fields.text(info, "web"),
                Fields.text(info, "contact"),
                parameters(info, "parameter"),
                some(info, "area").map(AlertReader::area).toList());
    }

    /** Shapes are not shortened as other text is: half a polygon is another place. */
    private static Alert.Area area(XmlElement area) {
        return new Alert.Area(
                Fields.text(area, "areaDesc"),
                some(area, "polygon").map(XmlElement::text).toList(),
                some(area, "circle").map(XmlElement::text).toList(),
                parameters(area, "geocode"));
    }

    private static List<Alert.Parameter> parameters(XmlElement parent, String name) {
        return some(parent, name)
                .map(pair -> new Alert.Parameter(
                        requireNonNullElse(Fields.text(pair, "valueName"), ""),
                        requireNonNullElse(Fields.text(pair, "value"), "")))
                .toList();
    }

    private static Stream<XmlElement> some(XmlElement parent, String name) {
        return parent.children(name).stream().limit(Fields.MAX_VALUES);
    }

    private static @Nullable Instant time(XmlElement parent, String name) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(requireNonNullElse(Fields.text(parent, name), ""));
            return time.getYear() < 1 || time.getYear() > 9999 ? null : time.toInstant();
        } catch (DateTimeParseException unknown) {
            return null;
        }
    }
}
