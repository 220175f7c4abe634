package org.beacon112.ejb.console;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.beacon112.ejb.directory.Refused;
import org.beacon112.ejb.directory.Refused.Reason;
import org.beacon112.ejb.node.Secret;
import org.beacon112.persistence.console.StoredUser.Source;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PasswordHash;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.settings.User;

/** The rules for making and changing users. Every change ends that user's sign-ins. */
@ApplicationScoped
public class UserChanges {
    /** No local name has a colon, so a provider's user cannot pass for one of ours. */
    private static final String OIDC_PREFIX = "sso:";

    private static final Pattern NAME = Pattern.compile("[a-zA-Z0-9][a-zA-Z0-9._@-]{0,63}");

    @Inject
    private Users users;

    @Inject
    private Settings settings;

    public UserAccount create(User user, String password) {
        if (!NAME.matcher(user.name()).matches()) {
            throw new Refused(
                    Reason.INVALID,
                    "A name has up to 64 letters without accents, digits and . _ @ -, and begins with a letter or a digit.");
        }
        if (settings.get(TlsKeys.CERTIFICATE_USERS).values().stream()
                .anyMatch(certified -> certified.name().equalsIgnoreCase(user.name()))) {
            throw new Refused(
                    Reason.CONFLICT, "The setting http.certificate-users has a user " + user.name() + " already.");
        }
        return users.add(new UserAccount(checked(user), Source.CONSOLE, hash(password), Secret.randomToken(), false));
    }

    /** @param assignment gives the user's new role and PSAP */
    public UserAccount change(String name, UnaryOperator<User> assignment, Optional<Boolean> disabled) {
        return users.change(name, before -> {
            User user = assignment.apply(before.user());
            boolean off = disabled.orElse(before.disabled());
            if (!user.equals(before.user())) {
                requireOurs(before, "role");
                checked(user);
            }
            return user.equals(before.user()) && off == before.disabled()
                    ? before
                    : before.changed(user, before.secret(), off);
        });
    }

    public UserAccount setPassword(String name, String password) {
        requireOurs(users.get(name), "password");
        String hash = hash(password);
        return users.change(name, before -> before.changed(before.user(), hash, before.disabled()));
    }

    public void remove(String name) {
        if (users.get(name).source() == Source.FILE) {
            throw new Refused(
                    Reason.CONFLICT,
                    "The credentials file declares " + name + ". Remove the line there, or disable the user.");
        }
        users.remove(name);
    }

    /**
     * Makes or updates the account of someone whom the OpenID provider vouches for.
     *
     * @param subject what tells the person from all others for good, unlike the name
     * @param granted the role and the PSAP; empty takes away those of an earlier sign-in
     */
    public synchronized Optional<UserAccount> admit(String subject, String claimedName, Optional<User> granted) {
        Optional<UserAccount> known = users.all().stream()
                .filter(account ->
                        account.source() == Source.OIDC && account.secret().equals(subject))
                .findFirst();
        if (granted.isEmpty()) {
            known.filter(account -> !account.disabled()).ifPresent(account -> users.remove(account.name()));
            return Optional.empty();
        }
        String name = known.map(UserAccount::name).orElseGet(() -> freeName(claimedName, subject));
        User user = new User(name, granted.get().role(), granted.get().psap());
        return Optional.of(
                known.isEmpty()
                        ? users.add(new UserAccount(user, Source.OIDC, subject, Secret.randomToken(), false))
                        : users.change(
                                name,
                                before -> before.user().equals(user)
                                        ? before
                                        : before.changed(user, subject, before.disabled())));
    }

    private String freeName(String claimed, String subject) {
        String plain = claimed.replaceAll("[^\\p{L}\\p{N}._@-]+", "_");
        String name = OIDC_PREFIX
                + plain.substring(
                        0, plain.offsetByCodePoints(0, Math.min(64, plain.codePointCount(0, plain.length()))));
        return users.all().stream().anyMatch(account -> account.name().equalsIgnoreCase(name))
                ? name + "-" + subject.substring(0, 8)
                : name;
    }

    private User checked(User user) {
        String psap = user.psap();
        if (psap == null && user.role() == Role.TAKER) {
            throw new Refused(Reason.INVALID, "A call taker needs a PSAP.");
        }
        if (psap != null && user.role() != Role.TAKER && user.role() != Role.SUPERVISOR) {
            throw new Refused(Reason.INVALID, "Only a call taker or a supervisor belongs to a PSAP.");
        }
        if (psap != null && !settings.ids(Keys.PSAP_NAME).contains(psap)) {
            throw new Refused(Reason.INVALID, "This node has no PSAP \"" + psap + "\".");
        }
        return user;
    }

    private String hash(String password) {
        PasswordHash.objection(password).ifPresent(objection -> {
            throw new Refused(Reason.INVALID, objection);
        });
        return users.passwords().hash(password);
    }

    private static void requireOurs(UserAccount account, String what) {
        if (account.source() != Source.CONSOLE) {
            throw new Refused(
                    Reason.CONFLICT,
                    "The " + what + " of " + account.name() + " can be changed only "
                            + (account.source() == Source.FILE
                                    ? "in the credentials file."
                                    : "at the OpenID provider."));
        }
    }
}
