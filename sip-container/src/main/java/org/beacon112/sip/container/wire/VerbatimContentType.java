package org.beacon112.sip.container.wire;

import gov.nist.javax.sip.header.ContentType;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Content-Type that is written as it was read. JAIN-SIP's own refuses an unquoted boundary that holds "=". */
final class VerbatimContentType extends ContentType {
    private static final long serialVersionUID = 1L;

    private final String text;

    VerbatimContentType(String text) {
        this.text = text;
        int semicolon = text.indexOf(';');
        String type = (semicolon < 0 ? text : text.substring(0, semicolon)).toLowerCase(Locale.ROOT);
        int slash = type.indexOf('/');
        setContentType(
                type.substring(0, Math.max(slash, 0)).strip(),
                type.substring(slash + 1).strip());
    }

    @Override
    public @Nullable String getParameter(String name) {
        Matcher parameter = Pattern.compile("(?i);\\s*+" + Pattern.quote(name) + "\\s*+=\\s*+\"?([^\";]*)")
                .matcher(text);
        return parameter.find() ? parameter.group(1).strip() : null;
    }

    @Override
    public StringBuilder encodeBody(StringBuilder buffer) {
        return buffer.append(text);
    }
}
