package org.beacon112.web;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import org.beacon112.settings.User;
import org.jspecify.annotations.Nullable;

/** The user of the request being served. */
@RequestScoped
public class CurrentUser {
    private @Nullable User user;

    /** Only where {@link Allowed} asks for a sign-in. */
    public User get() {
        return requireNonNull(user, "the request has no user");
    }

    void set(User user) {
        this.user = user;
    }
}
