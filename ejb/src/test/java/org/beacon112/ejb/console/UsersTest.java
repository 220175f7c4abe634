package org.beacon112.ejb.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.persistence.console.StoredUser;
import org.beacon112.persistence.console.StoredUser.Source;
import org.beacon112.settings.User;
import org.junit.jupiter.api.Test;

/** What comes of the credentials file and the database together. */
class UsersTest {
    private static final Map<User, String> FILE = Map.of(User.named("admin"), "from the file");
    private static final StoredUser DISABLED = new StoredUser("admin", Source.FILE, "ADMIN", null, "", "stamp", true);

    @Test
    void aSignInOfTheLastReleaseIsSealedAsBefore() {
        assertThat(Users.merge(FILE, List.of()).values())
                .extracting(UserAccount::seal)
                .containsExactly("from the file");
    }

    @Test
    void theFilesAdministratorStaysDisabledOnlyWhileThereIsAnother() {
        assertThat(enabled(DISABLED, admin("chief", Source.CONSOLE))).containsExactly("chief");
        assertThat(enabled(DISABLED, admin("sso:chief", Source.OIDC))).containsExactly("admin", "sso:chief");
    }

    @Test
    void theFileWinsANameAndAUserWhoLeftItIsGone() {
        assertThat(Users.merge(FILE, List.of(admin("admin", Source.CONSOLE), admin("admin.old", Source.FILE)))
                        .values())
                .extracting(UserAccount::secret)
                .containsExactly("from the file");
    }

    private static Stream<String> enabled(StoredUser... rows) {
        return Users.merge(FILE, List.of(rows)).values().stream()
                .filter(account -> !account.disabled())
                .map(UserAccount::name);
    }

    private static StoredUser admin(String name, Source source) {
        return new StoredUser(name, source, "ADMIN", null, "stored", "stamp", false);
    }
}
