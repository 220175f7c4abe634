package org.beacon112.web;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.beacon112.settings.User;
import org.jspecify.annotations.Nullable;

/** The user of the request being served. */
@RequestScoped
public class CurrentUser {
    /** The request's property for its {@link Visit}, since a late answer is sent outside the request's scope. */
    static final String VISIT = Visit.class.getName();

    record Visit(User user, List<String> notes, AtomicReference<@Nullable String> subject) {}

    private @Nullable Visit visit;

    /** Only where {@link Allowed} asks for a sign-in. */
    public User get() {
        return visit().user();
    }

    /** Adds to the request's entry in the audit log what its address does not say. No secret, message text or location. */
    public void note(String detail) {
        visit().notes().add(detail);
    }

    /** Names what the request is about, where that is not the first parameter of its path. */
    public void about(String subject) {
        visit().subject().set(subject);
    }

    Visit visit() {
        return requireNonNull(visit, "the request has no user");
    }

    void set(User user) {
        visit = new Visit(user, new CopyOnWriteArrayList<>(), new AtomicReference<>());
    }
}
