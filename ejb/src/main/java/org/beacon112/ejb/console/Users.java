package org.beacon112.ejb.console;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import org.beacon112.ejb.node.Digests;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.User;

/** Who may use the console and the API. */
@ApplicationScoped
public class Users {
    @Inject
    private Settings settings;

    private Map<User, String> passwords;

    @PostConstruct
    void read() {
        passwords = settings.get(Keys.CREDENTIALS).map(User::read).orElse(Map.of());
    }

    public Optional<User> authenticate(String name, String password) {
        return find(name).filter(user -> Digests.same(password, password(user)));
    }

    Optional<User> find(String name) {
        return passwords.keySet().stream()
                .filter(user -> user.name().equals(name))
                .findFirst();
    }

    String password(User user) {
        return requireNonNull(passwords.get(user));
    }
}
