package org.beacon112.protocol.stir;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.Headers;

/** {@code verstat} in the values of From and P-Asserted-Identity. It is a parameter of the URI. */
public final class VerstatParameter {
    /** Wherever it stands, and however a lenient reader might let it be spelt. */
    private static final Pattern PARAMETER = Pattern.compile(
            "(?:;|%3b)\\s*+(?:v|%[57]6)(?:e|%[46]5)(?:r|%[57]2)(?:s|%[57]3)(?:t|%[57]4)(?:a|%[46]1)(?:t|%[57]4)"
                    + "(?:\\s*+(?:=|%3d)\\s*+\"?([\\w.%+-]*+)(?:(?<=\"[\\w-]{0,40})\")?)?",
            Pattern.CASE_INSENSITIVE);

    /** A display name, a URI in brackets, or a bare one. */
    private static final Pattern ADDRESS =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|<([^<>]*+)>|(?i:\\b((?:sips?|tel):[^\\s,<>]++))");

    private VerstatParameter() {}

    /** What a request's headers say; empty if no Identity was verified. */
    public static Optional<Verdict> of(Headers headers) {
        List<String> values = new ArrayList<>(headers.values("P-Asserted-Identity"));
        values.addAll(headers.values("From"));
        values.removeIf(value -> !mayHold(value));
        return values.isEmpty()
                ? Optional.empty()
                : values.stream()
                        .flatMap(value -> PARAMETER.matcher(value).results())
                        .flatMap(found -> Verdict.named(requireNonNullElse(found.group(1), "")).stream())
                        .findFirst();
    }

    private static boolean mayHold(String value) {
        return value.indexOf('%') >= 0 || value.toLowerCase(Locale.ROOT).contains("verstat");
    }

    public static String without(String value) {
        if (!mayHold(value)) {
            return value;
        }
        // Taking one out may join the text around it into another, which is then spoilt.
        return PARAMETER.matcher(PARAMETER.matcher(value).replaceAll("")).replaceAll(";x");
    }

    /** Marks those URIs of a header line that the verdict is about. */
    public static String with(String value, Verdict verdict, Predicate<Party> about) {
        UnaryOperator<String> mark = uri -> "<" + (about.test(Party.ofUri(uri)) ? marked(uri, verdict) : uri) + ">";
        return ADDRESS.matcher(value).replaceAll(part -> {
            String uri = part.group(1) == null ? part.group(2) : part.group(1);
            return Matcher.quoteReplacement(uri == null ? part.group() : mark.apply(uri.strip()));
        });
    }

    private static String marked(String uri, Verdict verdict) {
        int headers = uri.indexOf('?', uri.indexOf('@') + 1);
        int end = headers < 0 ? uri.length() : headers;
        return uri.substring(0, end) + ";verstat=" + verdict.verstat() + uri.substring(end);
    }
}
