package org.beacon112.web.audit;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beacon112.ejb.audit.AuditLog;
import org.beacon112.persistence.audit.AuditEntry;
import org.beacon112.persistence.audit.AuditQuery;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Names;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** The audit log. Nothing in the API changes or removes an entry, and reading it is itself recorded. */
@Path("/api/v1/audit")
@Allowed(Role.AUDITOR)
public class AuditResource {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1_000;

    public record EntryView(
            long id,
            Instant at,
            String user,
            @Nullable String address,
            String kind,
            String action,
            @Nullable String subject,
            @Nullable Integer status,
            @Nullable String detail) {}

    @Inject
    private AuditLog log;

    @GET
    @Personal
    @Produces("application/json")
    public List<EntryView> list(@Context UriInfo uri) throws InterruptedException {
        Function<String, Optional<String>> parameter =
                name -> Optional.ofNullable(uri.getQueryParameters().getFirst(name))
                        .map(String::strip)
                        .filter(value -> !value.isEmpty());
        AuditQuery query = new AuditQuery(
                parameter.apply("before").map(AuditResource::id).orElse(Long.MAX_VALUE),
                parameter.apply("user").orElse(null),
                parameter.apply("kind").map(AuditResource::kind).orElse(null),
                parameter.apply("subject").orElse(null),
                parameter.apply("q").orElse(null),
                parameter.apply("from").map(text -> time("from", text)).orElse(null),
                parameter.apply("until").map(text -> time("until", text)).orElse(null),
                parameter.apply("limit").map(AuditResource::limit).orElse(DEFAULT_LIMIT));
        return log.find(query).stream()
                .map(entry -> new EntryView(
                        entry.id(),
                        entry.at(),
                        entry.user(),
                        entry.address(),
                        Names.of(entry.kind()),
                        entry.action(),
                        entry.subject(),
                        entry.status(),
                        entry.detail()))
                .toList();
    }

    private static long id(String text) {
        if (!text.matches("\\d{1,18}")) {
            throw new Problem(400, "The parameter before must be the id of an entry.");
        }
        return Long.parseLong(text);
    }

    private static int limit(String text) {
        if (!text.matches("[1-9]\\d{0,3}") || Integer.parseInt(text) > MAX_LIMIT) {
            throw new Problem(400, "The parameter limit must be a number from 1 to " + MAX_LIMIT + ".");
        }
        return Integer.parseInt(text);
    }

    private static AuditEntry.Kind kind(String text) {
        return Stream.of(AuditEntry.Kind.values())
                .filter(kind -> Names.of(kind).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new Problem(400, "The parameter kind must be change, read, signIn or refusal."));
    }

    private static Instant time(String name, String text) {
        Problem wrong = new Problem(400, "The parameter " + name + " must be a time such as 2026-01-31T08:00:00Z.");
        if (!text.matches("\\d{4}-.*")) {
            throw wrong;
        }
        try {
            // An unescaped plus in a query is a blank.
            return OffsetDateTime.parse(text.replace(' ', '+')).toInstant();
        } catch (DateTimeParseException e) {
            throw wrong;
        }
    }
}
