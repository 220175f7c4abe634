package org.beacon112.protocol.additional;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.ContentIds;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;

/**
 * Where a request has its data of one kind (RFC 7852, 6.1): in body parts, or behind URLs.
 *
 * @param parts those that Call-Info names, then those that only their media type gives away
 * @param references HTTP and HTTPS URLs, as the caller wrote them: whoever fetches one must check its host
 * @param missing Content-IDs that Call-Info names and no part has
 */
public record Conveyed(List<Part> parts, List<CallInfo> references, List<String> missing) {
    /** The most parts, and the most references, that are taken from one request. */
    public static final int MAX_EACH = 16;

    private static final Pattern URL = Pattern.compile("(?i)https?://\\S{1,2000}");

    /** Both patterns must match whole; media types are in lower case. */
    public static Conveyed find(Headers headers, SipBody body, Pattern purpose, Pattern mediaType) {
        return find(headers, body, purpose.asMatchPredicate(), mediaType.asMatchPredicate());
    }

    public static Conveyed find(Headers headers, SipBody body, Predicate<String> purpose, Predicate<String> mediaType) {
        Set<Part> parts = new LinkedHashSet<>();
        Set<CallInfo> references = new LinkedHashSet<>();
        List<String> missing = new ArrayList<>();
        ContentIds ids = new ContentIds(body);
        List<Part> typed = new ArrayList<>(body.parts());
        typed.removeIf(part -> !mediaType.test(part.mediaType()));
        for (CallInfo info : CallInfo.of(headers)) {
            if (isIdentifier(info.uri()) || !purpose.test(info.purpose())) {
                continue;
            }
            if (isUrl(info.uri())) {
                references.add(info);
            } else {
                String id = SipBody.plainId(info.uri());
                List<Part> named = ids.parts(id);
                // RFC 8876's own example gives two parts one id.
                named.stream()
                        .filter(part -> named.size() == 1 || typed.contains(part))
                        .findFirst()
                        .ifPresentOrElse(parts::add, () -> missing.add(id));
            }
        }
        parts.addAll(typed);
        return new Conveyed(bounded(parts), bounded(references), List.copyOf(missing));
    }

    private static <T> List<T> bounded(Set<T> all) {
        return all.isEmpty() ? List.of() : all.stream().limit(MAX_EACH).toList();
    }

    /** As most of a request's Call-Info is. */
    private static boolean isIdentifier(String uri) {
        return uri.startsWith("urn:emergency:uid:");
    }

    static boolean isUrl(String uri) {
        return URL.matcher(uri).matches();
    }
}
