package org.beacon112.ejb.console;

import org.beacon112.ejb.node.Secret;
import org.beacon112.persistence.console.StoredUser;
import org.beacon112.persistence.console.StoredUser.Source;
import org.beacon112.settings.Role;
import org.beacon112.settings.User;

/**
 * A user with what proves them.
 *
 * @param secret as in {@link StoredUser}, or the entry of the credentials file
 * @param stamp empty for a user of the file whom the console has never changed
 */
public record UserAccount(User user, Source source, String secret, String stamp, boolean disabled) {
    static UserAccount of(StoredUser row) {
        return new UserAccount(
                new User(row.name(), Role.valueOf(row.role()), row.psap()),
                row.source(),
                row.secret(),
                row.stamp(),
                row.disabled());
    }

    public String name() {
        return user.name();
    }

    public boolean hasPassword() {
        return source != Source.OIDC;
    }

    /** The file's passwords stay out of the database. */
    StoredUser row() {
        return new StoredUser(
                name(), source, user.role().name(), user.psap(), source == Source.FILE ? "" : secret, stamp, disabled);
    }

    /** Whatever is derived from this ends with a new password or a new stamp. */
    String seal() {
        return secret + stamp;
    }

    /** One whom an outage of the OpenID provider does not keep out. */
    boolean isLocalAdministrator() {
        return user.is(Role.ADMIN) && hasPassword() && !disabled;
    }

    UserAccount changed(User nextUser, String nextSecret, boolean nextDisabled) {
        return new UserAccount(nextUser, source, nextSecret, Secret.randomToken(), nextDisabled);
    }

    @Override
    public String toString() {
        return name();
    }
}
