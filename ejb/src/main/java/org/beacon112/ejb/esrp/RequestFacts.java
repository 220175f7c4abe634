package org.beacon112.ejb.esrp;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.protocol.stir.VerstatParameter;
import org.jspecify.annotations.Nullable;

/** Reads from a request what rules can ask about. Nothing in it makes this fail. */
final class RequestFacts {
    private static final int MAX_VALUES = 16;
    private static final int MAX_LENGTH = 500;
    private static final int MAX_SDP_LINES = 2_000;
    private static final Pattern MEDIA = Pattern.compile("m=([a-z]+) +(\\d{1,5})\\b.*", Pattern.CASE_INSENSITIVE);
    private static final Pattern HLANG = Pattern.compile("a=(hlang-send|hlang-recv):(.*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern TAG = Pattern.compile(Facts.LANGUAGE_TAG);
    private static final Pattern WEIGHT = Pattern.compile("[01](?:\\.\\d{0,3})?");
    private static final Pattern BETWEEN_TAGS = Pattern.compile("[\\s,*]+");

    private RequestFacts() {}

    /** @param headers the names of those to keep, in lower case */
    static Facts of(EmergencyRequest request, @Nullable String queue, Collection<String> headers) {
        Set<String> media = new LinkedHashSet<>();
        Map<String, List<String>> languages = new HashMap<>();
        if (request.isMessage()) {
            media.add("message");
        }
        for (Part part : request.body().parts()) {
            if (part.mediaType().equals(Sdp.MEDIA_TYPE)) {
                readOffer(part.text(), media, languages);
                break;
            }
        }
        if (request.headers().first("Accept-Language").isPresent()) {
            add(languages, "accept-language", accepted(request.headers()));
        }
        Map<String, List<String>> kept = new HashMap<>();
        headers.forEach(name -> kept.put(name, bounded(request.headers().values(name))));
        return new Facts(
                Instant.now(),
                request.method(),
                request.service(),
                request.service() == null
                        ? AdministrativeNumbers.number(request.target())
                                .filter(number -> number.startsWith("+"))
                                .orElse(null)
                        : null,
                queue,
                request.isTest(),
                List.copyOf(media),
                languages,
                VerstatParameter.of(request.headers())
                        .map(verdict -> verdict.verstat())
                        .orElse(Facts.NO_VERSTAT),
                kept,
                Cap.find(request.headers(), request.body())
                        .map(Cap::alert)
                        .map(RequestFacts::fields)
                        .orElse(Map.of()));
    }

    /** A stream with port 0 is not offered (RFC 3264, 5.1), nor are its languages (RFC 8373). */
    private static void readOffer(String sdp, Set<String> media, Map<String, List<String>> languages) {
        boolean offered = true;
        for (String line : sdp.lines().limit(MAX_SDP_LINES).map(String::strip).toList()) {
            if (line.startsWith("m=")) {
                Matcher stream = MEDIA.matcher(line);
                offered = stream.matches() && Integer.parseInt(stream.group(2)) != 0;
                if (offered && Facts.MEDIA.contains(lower(stream.group(1)))) {
                    media.add(lower(stream.group(1)));
                }
            } else if (offered && line.regionMatches(true, 0, "a=hlang", 0, 7)) {
                Matcher hlang = HLANG.matcher(line);
                if (hlang.matches()) {
                    add(languages, lower(hlang.group(1)), BETWEEN_TAGS.splitAsStream(hlang.group(2)));
                }
            }
        }
    }

    /** By weight; 0 means "not this" (RFC 3261, 20.3). */
    private static Stream<String> accepted(Headers headers) {
        return HeaderValue.list(headers.values("Accept-Language")).stream()
                .filter(range -> weight(range) > 0)
                .sorted(Comparator.comparingDouble(RequestFacts::weight).reversed())
                .map(HeaderValue::value);
    }

    private static double weight(HeaderValue range) {
        return range.parameter("q")
                .filter(WEIGHT.asMatchPredicate())
                .map(Double::valueOf)
                .orElse(1.0);
    }

    private static void add(Map<String, List<String>> languages, String source, Stream<String> tags) {
        List<String> all = bounded(Stream.concat(
                languages.getOrDefault(source, List.of()).stream(),
                tags.filter(TAG.asMatchPredicate()).map(RequestFacts::lower)));
        if (!all.isEmpty()) {
            languages.put(source, all);
        }
    }

    private static Map<String, List<String>> fields(Alert alert) {
        List<Alert.Info> infos = alert.infos();
        return Map.ofEntries(
                field("sender", Stream.ofNullable(alert.sender())),
                field("status", Stream.ofNullable(alert.status())),
                field("msgType", Stream.ofNullable(alert.msgType())),
                field("scope", Stream.ofNullable(alert.scope())),
                field("category", infos.stream().flatMap(info -> info.categories().stream())),
                field("event", infos.stream().flatMap(info -> Stream.ofNullable(info.event()))),
                field("urgency", infos.stream().flatMap(info -> Stream.ofNullable(info.urgency()))),
                field("severity", infos.stream().flatMap(info -> Stream.ofNullable(info.severity()))),
                field("certainty", infos.stream().flatMap(info -> Stream.ofNullable(info.certainty()))),
                field("eventCode", infos.stream().flatMap(info -> pairs(info.eventCodes()))),
                field("parameter", infos.stream().flatMap(info -> pairs(info.parameters()))));
    }

    private static Map.Entry<String, List<String>> field(String name, Stream<String> values) {
        return Map.entry(name, bounded(values));
    }

    private static Stream<String> pairs(List<Alert.Parameter> parameters) {
        return parameters.stream().map(parameter -> parameter.name() + "=" + parameter.value());
    }

    private static List<String> bounded(Stream<String> values) {
        return bounded(values.toList());
    }

    private static List<String> bounded(List<String> values) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < values.size() && kept.size() < MAX_VALUES; i++) {
            String value = values.get(i)
                    .substring(0, Math.min(values.get(i).length(), MAX_LENGTH))
                    .strip();
            if (!kept.contains(value)) {
                kept.add(value);
            }
        }
        return List.copyOf(kept);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
