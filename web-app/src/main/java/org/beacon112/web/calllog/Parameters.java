package org.beacon112.web.calllog;

import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.UriInfo;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beacon112.ejb.esrp.policy.JsonField;
import org.beacon112.settings.User;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** A request's query. A parameter that is unknown is refused, since a misspelt filter would widen a search unnoticed. */
public final class Parameters {
    private static final int MAX_LENGTH = 500;

    private final MultivaluedMap<String, String> given;

    public Parameters(UriInfo uri, List<String> known) {
        given = uri.getQueryParameters();
        given.forEach((name, values) -> {
            if (!known.contains(name)) {
                throw new Problem(
                        400,
                        "There is no parameter " + JsonField.quote(name) + ". There are: " + String.join(", ", known)
                                + ".");
            }
            if (values.size() > 1 || values.get(0).length() > MAX_LENGTH) {
                throw wrong(name, "given once, in at most " + MAX_LENGTH + " characters");
            }
        });
    }

    /** Empty where it is absent or blank. */
    public Optional<String> text(String name) {
        return Optional.ofNullable(given.getFirst(name)).map(String::strip).filter(text -> !text.isEmpty());
    }

    /** @param expected completes "must be …" */
    public <T> Optional<T> parsed(String name, String expected, Function<String, T> parser) {
        try {
            return text(name).map(parser);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw wrong(name, expected);
        }
    }

    public Optional<Instant> time(String name) {
        return parsed(name, "a time with its offset, such as 2027-01-31T08:00:00Z", text -> {
            // An unescaped plus in a query is a blank.
            OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', '+'));
            if (time.getYear() < 1970 || time.getYear() > 9999) {
                throw new IllegalArgumentException();
            }
            return time.toInstant();
        });
    }

    public Optional<String> oneOf(String name, String... allowed) {
        return choice(name, List.of(allowed), text -> text);
    }

    <E extends Enum<E>> Optional<E> constant(String name, Class<E> type) {
        return choice(name, List.of(type.getEnumConstants()), Names::of);
    }

    Optional<Integer> number(String name, int most) {
        return parsed(name, "a number from 1 to " + most, text -> {
            int number = Integer.parseInt(text);
            if (number < 1 || number > most) {
                throw new IllegalArgumentException();
            }
            return number;
        });
    }

    /** The parameter {@code psap}; for a user who is bound to one PSAP, that one. */
    public @Nullable String psap(User user) {
        String wanted = text("psap").orElse(user.psap());
        if (wanted != null && !user.serves(wanted)) {
            throw new Problem(403, "The user " + user.name() + " sees only the calls of " + user.psap() + ".");
        }
        return wanted;
    }

    public static Problem wrong(String name, String expected) {
        return new Problem(400, "The parameter " + name + " must be " + expected + ".", Map.of("field", name));
    }

    private <T> Optional<T> choice(String name, List<T> allowed, Function<T, String> spelling) {
        return parsed(
                name,
                "one of " + allowed.stream().map(spelling).collect(Collectors.joining(", ")),
                text -> allowed.stream()
                        .filter(one -> spelling.apply(one).equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(IllegalArgumentException::new));
    }
}
