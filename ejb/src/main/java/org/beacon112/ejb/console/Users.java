package org.beacon112.ejb.console;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.ejb.directory.Refused;
import org.beacon112.ejb.directory.Refused.Reason;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.console.StoredUser;
import org.beacon112.persistence.console.StoredUser.Source;
import org.beacon112.persistence.console.UserStore;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PasswordHash;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.settings.User;
import org.jspecify.annotations.Nullable;

/** Who may use the console and the API: the users of the credentials file, and the stored ones. Reading never waits. */
@ApplicationScoped
public class Users {
    private static final Logger LOG = Logger.getLogger(Users.class.getName());
    private static final int MAX_USERS = 10_000;

    /** Fired when credentials that were good may no longer be. Whoever holds a socket open checks it again. */
    public record Revoked() {}

    private final Passwords passwords = new Passwords(PasswordHash::matches);

    @Inject
    private Settings settings;

    @Inject
    private UserStore store;

    @Inject
    private Durability durability;

    @Inject
    private Event<Revoked> revoked;

    private volatile Map<String, UserAccount> accounts = Map.of();

    void follow(@Observes Subject.Revised revised) {
        if (revised.subject() == Subject.USERS) {
            load();
            revoked.fire(new Revoked());
        }
    }

    synchronized void load() {
        accounts = merge(settings.get(Keys.CREDENTIALS).map(User::read).orElse(Map.of()), store.all());
    }

    /** The file wins a name, so that it is always a way back in. */
    static Map<String, UserAccount> merge(Map<User, String> file, List<StoredUser> rows) {
        Map<String, UserAccount> stored = rows.stream().collect(Collectors.toMap(StoredUser::name, UserAccount::of));
        Map<String, UserAccount> all = new TreeMap<>(stored);
        all.values().removeIf(account -> account.source() == Source.FILE);
        file.forEach((user, secret) -> {
            Optional<UserAccount> row =
                    Optional.ofNullable(stored.get(user.name())).filter(found -> found.source() == Source.FILE);
            all.put(
                    user.name(),
                    new UserAccount(
                            user,
                            Source.FILE,
                            secret,
                            row.map(UserAccount::stamp).orElse(""),
                            row.filter(UserAccount::disabled).isPresent()));
        });
        if (all.values().stream().noneMatch(UserAccount::isLocalAdministrator)) {
            all.replaceAll((name, account) -> {
                if (account.source() != Source.FILE || !account.user().is(Role.ADMIN)) {
                    return account;
                }
                LOG.warning("The disabled user " + name + " is enabled, since no other administrator is left.");
                return new UserAccount(account.user(), Source.FILE, account.secret(), account.stamp(), false);
            });
        }
        return all;
    }

    /** Neither throttled nor audited: a client's attempt goes through the {@link Gate}. */
    public Optional<User> authenticate(String name, String password) {
        return enabled(name)
                .filter(account -> account.hasPassword() && passwords.matches(account.secret(), password))
                .map(UserAccount::user);
    }

    /** By name. */
    public List<UserAccount> all() {
        return List.copyOf(accounts.values());
    }

    public Optional<UserAccount> find(String name) {
        return Optional.ofNullable(accounts.get(name));
    }

    public UserAccount get(String name) {
        return find(name).orElseThrow(() -> new Refused(Reason.UNKNOWN, "There is no such user."));
    }

    Optional<UserAccount> enabled(String name) {
        return find(name).filter(account -> !account.disabled());
    }

    Passwords passwords() {
        return passwords;
    }

    @Revises(Subject.USERS)
    synchronized UserAccount add(UserAccount account) {
        if (accounts.keySet().stream().anyMatch(account.name()::equalsIgnoreCase)) {
            throw new Refused(Reason.CONFLICT, "There is a user " + account.name() + " already.");
        }
        if (accounts.size() >= MAX_USERS) {
            throw new Refused(Reason.CONFLICT, "There are " + MAX_USERS + " users already.");
        }
        commit(account.name(), account);
        return account;
    }

    @Revises(Subject.USERS)
    synchronized UserAccount change(String name, UnaryOperator<UserAccount> change) {
        UserAccount next = change.apply(get(name));
        if (!next.equals(get(name))) {
            commit(name, next);
            revoked.fire(new Revoked());
        }
        return next;
    }

    @Revises(Subject.USERS)
    synchronized void remove(String name) {
        commit(get(name).name(), null);
        revoked.fire(new Revoked());
    }

    /** @param account null to remove it */
    private void commit(String name, @Nullable UserAccount account) {
        Map<String, UserAccount> next = new TreeMap<>(accounts);
        next.compute(name, (key, before) -> account);
        if (find(name).filter(UserAccount::isLocalAdministrator).isPresent()
                && next.values().stream().noneMatch(UserAccount::isLocalAdministrator)) {
            throw new Refused(Reason.CONFLICT, name + " is the last administrator with a password; add another first.");
        }
        if (account == null) {
            store.remove(name);
        } else {
            store.save(account.row());
        }
        durability.sync();
        accounts = next;
    }
}
