package org.beacon112.web;

import java.util.concurrent.CopyOnWriteArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import jakarta.enterprise.context.RequestScoped;
import org.beacon112.settings.User;
import static java.util.Objects.requireNonNull;

/** The user of the request being served. */
@RequestScoped
public class CurrentUser {
    /** The request's property for its {@link Visit}, since a late answer is sent outside the request's scope. */
    static final String VISIT = Visit.class.getName();

    record Visit(User user, List<String> notes) {}

    private @Nullable Visit visit;

    /** Only where {@link Allowed} asks for a sign-in. */
    public User get() {
        return visit().user();
    }

    /** Adds to the request's entry in the audit log what its address does not say. No secret, message text or location. */
    public void note(String detail) {
        visit().notes().add(detail);
    }

    Visit visit() {
        return requireNonNull(visit, "the request has no user");
    }

    void set(User user) {
        visit = new Visit(user, new CopyOnWriteArrayList<>());
    }
}
