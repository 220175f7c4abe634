package org.beacon112.protocol.stir;

import java.util.stream.Collectors;
import java.util.function.Function;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import java.util.List;
import java.util.regex.Matcher;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import static java.util.Objects.requireNonNullElse;

/** {@code verstat} in the values of From and P-Asserted-Identity. It is a parameter of the URI. */
public final class VerstatParameter {
    /** Wherever it stands, and however a lenient reader might let it be spelt. */
    private static final Pattern PARAMETER = Pattern.compile(
            "(?:;|%3b)\\s*+(?:v|%[57]6)(?:e|%[46]5)(?:r|%[57]2)(?:s|%[57]3)(?:t|%[57]4)(?:a|%[46]1)(?:t|%[57]4)"
                    + "(?:\\s*+(?:=|%3d)\\s*+\"?([\\w.%+-]*+)(?:(?<=\"[\\w-]{0,40})\")?)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern ADDRESS = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|<([^<>]*+)>");

    private VerstatParameter() {}

    /** What a request's headers say; empty if no Identity was verified. */
    public static Optional<Verdict> of(Headers headers) {
        return Stream.of("P-Asserted-Identity", "From")
                .flatMap(name -> headers.values(name).stream())
                .flatMap(value -> PARAMETER.matcher(value).results())
                .flatMap(found -> Verdict.named(requireNonNullElse(found.group(1), "")).stream())
                .findFirst();
    }

    public static String without(String value) {
        // Taking one out may join the text around it into another, which is then spoilt.
        return PARAMETER.matcher(PARAMETER.matcher(value).replaceAll("")).replaceAll(";x");
    }

    /** Marks each URI of a header line that the test accepts. */
    public static String with(String value, Function<String, Verdict> verdicts) {
        if (value.indexOf('<') < 0) {
            return HeaderValue.list(List.of(value)).stream()
                    .map(bare -> "<" + marked(bare.uri(), verdicts) + ">")
                    .collect(Collectors.joining(", "));
        }
        return ADDRESS.matcher(value)
                .replaceAll(part -> Matcher.quoteReplacement(
                        part.group(1) == null ? part.group() : "<" + marked(part.group(1).strip(), verdicts) + ">"));
    }

    private static String marked(String uri, Function<String, Verdict> verdicts) {
        int headers = uri.indexOf('?', uri.indexOf('@') + 1);
        int end = headers < 0 ? uri.length() : headers;
        return uri.substring(0, end) + ";verstat=" + verdicts.apply(uri).verstat() + uri.substring(end);
    }
}
