package org.beacon112.protocol.lost;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.lost.LostRequest.ByLocation;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostRequest.ListServicesByLocation;
import org.beacon112.protocol.lost.LostResponse.Errors;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.lost.LostResponse.ListServicesByLocationResponse;
import org.beacon112.protocol.lost.LostResponse.Redirect;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;

/**
 * Reads another server's answer to a query by location. Whatever it gives can be written as valid LoST and put in a SIP
 * header, and is bounded in size. Service boundaries by value are left out.
 */
public final class LostResponseReader {
    private static final int MAX_ITEMS = 16;
    private static final int MAX_SERVICES = 256;
    private static final int MAX_TEXT = 200;
    private static final int MAX_YEAR = 9999;
    private static final Pattern URI_CHARACTERS = Pattern.compile("[!#-;=?-\\[\\]_a-z~]{3,1000}");
    private static final Pattern SERVICE_NUMBER = Pattern.compile("[0-9*#]{1,20}");
    private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8}){0,5}");
    private static final Pattern PROFILES = Pattern.compile("[\\w.:-][\\w.: -]{0,199}");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}\\p{Z}]+");
    private static final List<String> PREFERRED_SCHEMES = List.of("sip", "sips");

    private final ByLocation query;
    private final String server;

    private LostResponseReader(ByLocation query, String server) {
        this.query = query;
        this.server = server;
    }

    /**
     * @param server who was asked; stands in for names that the answer lacks
     * @throws LostException a serverError, if this is no answer to that query
     */
    public static LostResponse read(byte[] document, ByLocation query, String server) throws LostException {
        LostResponseReader reader = new LostResponseReader(query, server);
        try {
            return reader.response(XmlReader.read(document));
        } catch (XmlException e) {
            throw reader.unusable(String.valueOf(e.getMessage()));
        }
    }

    private LostResponse response(XmlElement root) throws LostException {
        if (root.is("errors")) {
            return errors(root);
        }
        if (root.is("redirect")) {
            String target = root.attribute("target")
                    .filter(ServerNames::isValid)
                    .orElseThrow(() -> unusable("its redirect names no server"));
            return new Redirect(source(root), target);
        }
        if (query instanceof FindService find && root.is("findServiceResponse")) {
            return found(root, find);
        }
        if (query instanceof ListServicesByLocation && root.is("listServicesByLocationResponse")) {
            List<ServiceUrn> services = words(root, "serviceList")
                    .flatMap(word -> ServiceUrn.parse(word).stream())
                    .limit(MAX_SERVICES)
                    .toList();
            return new ListServicesByLocationResponse(services, path(root), null);
        }
        throw unusable("it is no LoST answer to the query");
    }

    private Errors errors(XmlElement root) throws LostException {
        for (XmlElement child : root.children()) {
            Optional<LostError> error = LostError.of(child);
            if (error.isPresent()) {
                String profiles = child.attribute("unsupportedProfiles")
                        .filter(PROFILES.asMatchPredicate())
                        .orElse("unknown");
                return new Errors(source(root), error.get(), message(child), profiles);
            }
        }
        throw unusable("it names no known error");
    }

    private FindServiceResponse found(XmlElement root, FindService find) throws LostException {
        List<ServedMapping> mappings = root.children("mapping").stream()
                .flatMap(mapping -> mapping(mapping, find).stream())
                .limit(MAX_ITEMS)
                .toList();
        if (mappings.isEmpty()) {
            throw unusable("it has no mapping with a usable URI");
        }
        List<Warning> warnings = root.children("warnings").stream()
                .flatMap(group -> Stream.of(Warning.Kind.values())
                        .flatMap(kind -> group.child(kind.element()).stream()
                                .map(warning -> new Warning(source(group), kind, message(warning)))))
                .limit(MAX_ITEMS)
                .toList();
        LocationValidation validation = root.child("locationValidation")
                .map(LostResponseReader::validation)
                .orElse(null);
        return new FindServiceResponse(mappings, validation, warnings, path(root), null);
    }

    private Optional<ServedMapping> mapping(XmlElement element, FindService find) {
        List<String> uris = element.children("uri").stream()
                .map(XmlElement::text)
                .filter(LostResponseReader::isUsableUri)
                .limit(MAX_ITEMS)
                .sorted(Comparator.comparingInt(uri -> -PREFERRED_SCHEMES.indexOf(scheme(uri))))
                .map(uri -> scheme(uri) + uri.substring(uri.indexOf(':')))
                .toList();
        if (uris.isEmpty()) {
            return Optional.empty();
        }
        Optional<XmlElement> name = element.child("displayName");
        Mapping mapping = new Mapping(
                element.child("service")
                        .flatMap(urn -> ServiceUrn.parse(urn.text()))
                        .orElse(find.service()),
                uris.get(0),
                line(name.map(XmlElement::text), uris.get(0)),
                element.child("serviceNumber")
                        .map(XmlElement::text)
                        .filter(SERVICE_NUMBER.asMatchPredicate())
                        .orElse(null),
                line(element.attribute("sourceId"), "unknown"),
                element.attribute("lastUpdated")
                        .flatMap(LostResponseReader::time)
                        .orElse(Instant.EPOCH));
        ServiceBoundary reference = element.child("serviceBoundaryReference")
                .flatMap(found -> found.attribute("key")
                        .filter(key -> !key.isEmpty() && key.length() <= MAX_TEXT)
                        .map(key -> new ServiceBoundary.Reference(source(found), key)))
                .orElse(null);
        String language = name.flatMap(found -> found.attribute("lang"))
                .filter(LANGUAGE.asMatchPredicate())
                .orElse(ServedMapping.UNDETERMINED);
        return Optional.of(new ServedMapping(
                mapping, source(element), expires(element), reference, language, uris.subList(1, uris.size())));
    }

    private static LocationValidation validation(XmlElement element) {
        Map<String, LocationValidation.Verdict> verdicts = new HashMap<>();
        for (LocationValidation.Verdict verdict : LocationValidation.Verdict.values()) {
            words(element, verdict.element())
                    .map(word -> word.substring(word.indexOf(':') + 1))
                    .filter(CivicAddress.NAMES::contains)
                    .forEach(name -> verdicts.put(name, verdict));
        }
        return new LocationValidation(verdicts);
    }

    private static boolean isUsableUri(String text) {
        try {
            return URI_CHARACTERS.matcher(text).matches() && new URI(text).isAbsolute();
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static String scheme(String uri) {
        return uri.substring(0, uri.indexOf(':')).toLowerCase(Locale.ROOT);
    }

    private static Instant expires(XmlElement mapping) {
        String expires = mapping.attribute("expires").orElse("");
        return expires.equals("NO-EXPIRATION")
                ? ServedMapping.NO_EXPIRATION
                : time(expires).orElse(ServedMapping.NO_CACHE);
    }

    private static Optional<Instant> time(String text) {
        try {
            return Optional.of(OffsetDateTime.parse(text))
                    .filter(time -> time.getYear() > 1 && time.getYear() < MAX_YEAR)
                    .map(OffsetDateTime::toInstant);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private List<String> path(XmlElement root) {
        List<String> path = LostReader.vias(root).limit(LostReader.MAX_PATH).toList();
        return path.isEmpty() ? ServerNames.append(query.path(), server) : path;
    }

    private String source(XmlElement element) {
        return element.attribute("source").filter(ServerNames::isValid).orElse(server);
    }

    private static String message(XmlElement element) {
        return line(element.attribute("message"), element.name());
    }

    private static String line(Optional<String> text, String fallback) {
        return text.map(found -> BLANKS.matcher(found).replaceAll(" ").strip())
                .filter(line -> !line.isEmpty())
                .map(line -> line.substring(0, Math.min(line.length(), MAX_TEXT)))
                .orElse(fallback);
    }

    private static Stream<String> words(XmlElement parent, String name) {
        return parent.child(name).stream().flatMap(list -> BLANKS.splitAsStream(list.text()));
    }

    private LostException unusable(String cause) {
        return new LostException(LostError.SERVER_ERROR, "the answer of " + server + " cannot be used: " + cause);
    }
}
