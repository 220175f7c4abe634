package org.beacon112.protocol.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.mime.Part;

/**
 * What a REFER asks for (RFC 3515, 2.1).
 *
 * @param uri without its method and its header fields
 * @param method in capitals
 * @param fields those within the URI, decoded
 */
public record ReferTo(String uri, String method, List<Part.Field> fields) implements Headers {
    private static final Pattern METHOD = Pattern.compile("(?i);method=([a-z]+)");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9-]*");

    /** Empty unless there is exactly one, and that names a SIP or tel URI. */
    public static Optional<ReferTo> of(Headers request) {
        List<HeaderValue> values = HeaderValue.list(request.values("Refer-To"));
        if (values.size() != 1) {
            return Optional.empty();
        }
        String[] halves = values.get(0).uri().split("\\?", 2);
        List<Part.Field> fields = new ArrayList<>();
        for (String field : halves.length == 2 ? halves[1].split("&", -1) : new String[0]) {
            String[] pair = field.split("=", 2);
            if (pair.length == 2 && NAME.matcher(pair[0]).matches()) {
                fields.add(new Part.Field(
                        pair[0], SipAddress.percentDecode(pair[1]).replaceAll("\\p{Cc}", " ")));
            }
        }
        Matcher parameter = METHOD.matcher(halves[0]);
        // RFC 4579's examples put it among the header fields, or outside the brackets.
        String method = (parameter.find()
                        ? Optional.of(parameter.group(1))
                        : values.get(0).parameter("method"))
                .or(() -> new ReferTo("", "", fields).first("method"))
                .orElse("INVITE");
        String uri = parameter.replaceAll("");
        return NameAddress.isDiallable(uri)
                ? Optional.of(new ReferTo(uri, method.toUpperCase(Locale.ROOT), List.copyOf(fields)))
                : Optional.empty();
    }

    @Override
    public List<String> values(String name) {
        return fields.stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .map(Part.Field::value)
                .toList();
    }
}
