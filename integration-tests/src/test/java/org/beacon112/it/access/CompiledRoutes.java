package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.it.harness.Checkout;

/** Every route that the web module's classes declare. */
final class CompiledRoutes {
    static final String SOCKET = "SOCKET";

    private static final List<String> METHODS = List.of("GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE");

    private CompiledRoutes() {}

    /** Such as {@code GET /api/v1/queues/{id}}, each with what its annotations tell the audit log. */
    static Map<String, String> withAudit() {
        Map<String, String> routes = new TreeMap<>();
        for (JavaClass type : new ClassFileImporter().importPath(Checkout.ROOT.resolve("web-app/target/classes"))) {
            assertThat(type.isAnnotatedWith("jakarta.servlet.annotation.WebServlet"))
                    .as("%s is a servlet, which no filter guards", type.getName())
                    .isFalse();
            value(type, "jakarta.websocket.server.ServerEndpoint")
                    .ifPresent(path -> routes.put(SOCKET + " " + path, "-"));
            for (JavaMethod method : type.getMethods()) {
                List<String> verbs = METHODS.stream()
                        .filter(verb -> method.isAnnotatedWith("jakarta.ws.rs." + verb))
                        .toList();
                assertThat(verbs.isEmpty() && method.isAnnotatedWith("jakarta.ws.rs.Path"))
                        .as("%s locates a sub-resource, whose routes would be missed", method.getFullName())
                        .isFalse();
                verbs.forEach(verb -> routes.put(verb + " " + path(type, method), audit(verb, type, method)));
            }
        }
        return routes;
    }

    private static String path(JavaClass type, JavaMethod method) {
        return Stream.of(value(type, "jakarta.ws.rs.Path"), value(method, "jakarta.ws.rs.Path"))
                .flatMap(Optional::stream)
                .flatMap(Pattern.compile("/")::splitAsStream)
                .filter(segment -> !segment.isEmpty())
                .map(segment -> segment.replaceFirst("\\{(\\w+):.*}", "{$1}"))
                .collect(Collectors.joining("/", "/", ""));
    }

    private static String audit(String verb, JavaClass type, JavaMethod method) {
        String exempt = "org.beacon112.web.Unaudited";
        if (method.isAnnotatedWith("org.beacon112.web.Personal")) {
            return "read";
        }
        boolean open = Stream.<HasAnnotations<?>>of(method, type)
                .flatMap(declared -> declared.tryGetAnnotationOfType("org.beacon112.web.Allowed").stream())
                .findFirst()
                .flatMap(allowed -> allowed.get("anyone"))
                .equals(Optional.of(true));
        return open || verb.equals("GET") || method.isAnnotatedWith(exempt) || type.isAnnotatedWith(exempt)
                ? "-"
                : "change";
    }

    private static Optional<String> value(HasAnnotations<?> declared, String annotation) {
        return declared.tryGetAnnotationOfType(annotation)
                .flatMap(found -> found.get("value"))
                .map(String::valueOf);
    }
}
