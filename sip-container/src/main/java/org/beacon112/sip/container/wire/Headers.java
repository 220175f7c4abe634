package org.beacon112.sip.container.wire;

import gov.nist.javax.sip.header.ExtensionHeaderImpl;
import gov.nist.javax.sip.header.ExtensionHeaderList;
import gov.nist.javax.sip.header.From;
import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.header.SIPHeaderList;
import gov.nist.javax.sip.message.SIPDuplicateHeaderException;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps headers as the text they came in. Only those that JAIN-SIP or Restcomm cast to their own types are parsed; if
 * that fails, the line is filed where they do not look, and still travels with the message.
 */
public final class Headers {
    /** With a character that no header's name has, so that a sender cannot file a line there. */
    private static final String UNPARSED = "unparsed/";

    private static final Set<String> TYPED = Set.of(
            "accept-language",
            "authentication-info",
            "call-id",
            "contact",
            "content-encoding",
            "content-language",
            "cseq",
            "event",
            "expires",
            "from",
            "join",
            "max-forwards",
            "proxy-authenticate",
            "rack",
            "record-route",
            "refer-to",
            "replaces",
            "route",
            "rseq",
            "subscription-state",
            "to",
            "via",
            "www-authenticate");

    private static final Map<String, String> UNPARSED_KEYS =
            TYPED.stream().collect(Collectors.toMap(key -> key, key -> UNPARSED + key));

    private static final int MAX_KEYS = 500;
    private static final int MAX_KEY_LENGTH = 40;
    private static final Map<String, String> KEYS = new ConcurrentHashMap<>();

    private Headers() {}

    public static void add(SIPMessage message, Field field) {
        String key = key(field.name());
        if (key.equals("content-type")) {
            message.setHeader(new VerbatimContentType(field.value()));
        } else if (TYPED.contains(key)) {
            addTyped(message, key, field);
        } else if (!key.equals("content-length")) { // always computed from the body
            addText(message, key, field);
        }
    }

    public static void set(SIPMessage message, Field field) {
        remove(message, field.name());
        add(message, field);
    }

    public static void setFrom(SIPMessage message, String value) {
        try {
            if (parse("From", value) instanceof From from && Objects.equals(from.getTag(), message.getFromTag())) {
                message.setFrom(from);
            }
        } catch (ParseException e) {
            // A request is better off with its old From than with none.
        }
    }

    public static void remove(SIPMessage message, String name) {
        String key = key(Field.longName(name));
        if (!key.equals("content-length")) {
            message.removeHeader(key);
            Optional.ofNullable(UNPARSED_KEYS.get(key)).ifPresent(message::removeHeader);
        }
    }

    public static List<String> values(SIPMessage message, String name) {
        String key = key(Field.longName(name));
        SIPHeader header = message.getSIPHeaderListLowerCase(key);
        String unparsedKey = UNPARSED_KEYS.get(key);
        SIPHeader unparsed = unparsedKey == null ? null : message.getSIPHeaderListLowerCase(unparsedKey);
        if (header == null && unparsed == null) {
            return List.of();
        }
        List<String> values = new ArrayList<>(header instanceof SIPHeaderList<?> list ? list.size() : 1);
        addValues(header, values);
        addValues(unparsed, values);
        return values;
    }

    /** The name in lower case. The first few hundred names are remembered, since a request is asked for some fifty. */
    public static String key(String name) {
        String key = KEYS.get(name);
        if (key == null) {
            key = name.toLowerCase(Locale.ROOT);
            if (KEYS.size() < MAX_KEYS && name.length() <= MAX_KEY_LENGTH) {
                KEYS.put(name, key);
            }
        }
        return key;
    }

    private static void addValues(@Nullable SIPHeader header, List<String> values) {
        if (header instanceof SIPHeaderList<?> list) {
            for (SIPHeader each : list.getHeaderList()) {
                values.add(each.getHeaderValue());
            }
        } else if (header != null) {
            values.add(header.getHeaderValue());
        }
    }

    /** JAIN-SIP's parsers also throw unchecked exceptions at bad input. */
    static SIPHeader parse(String name, String value) throws ParseException {
        try {
            SIPHeader usual = Usual.header(name, value);
            SIPHeader header = usual == null ? StringMsgParser.parseSIPHeader(name + ": " + value) : usual;
            if (header != null && !(header instanceof SIPHeaderList<?> list && list.isEmpty())) {
                return header;
            }
        } catch (ParseException | RuntimeException e) {
            throw new ParseException("Bad " + name + " Header", 0);
        }
        throw new ParseException("Empty " + name + " Header", 0);
    }

    static void append(SIPMessage message, SIPHeader header) {
        try {
            message.attachHeader(header, false, false);
        } catch (SIPDuplicateHeaderException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void addTyped(SIPMessage message, String key, Field field) {
        try {
            SIPHeader header = parse(field.name(), field.value());
            if (header instanceof SIPHeaderList || message.getHeader(key) == null || key.endsWith("-authenticate")) {
                append(message, header);
            } else {
                addText(message, UNPARSED + key, field);
            }
        } catch (ParseException e) {
            addText(message, UNPARSED + key, field);
        }
    }

    private static void addText(SIPMessage message, String key, Field field) {
        ExtensionHeaderImpl line = new ExtensionHeaderImpl(field.name());
        line.setValue(field.value());
        SIPHeader present = message.getSIPHeaderListLowerCase(key);
        if (present instanceof ExtensionHeaderList lines) {
            lines.add(line);
            return;
        }
        ExtensionHeaderList lines = new ExtensionHeaderList(key.startsWith(UNPARSED) ? key : field.name());
        if (present != null) { // put there in parsed form by the servlet API
            message.getHeaders(key).forEachRemaining(parsed -> {
                ExtensionHeaderImpl earlier = new ExtensionHeaderImpl(parsed.getName());
                earlier.setValue(parsed.getHeaderValue());
                lines.add(earlier);
            });
            message.removeHeader(key);
        }
        lines.add(line);
        append(message, lines);
    }
}
