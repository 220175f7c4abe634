package org.beacon112.persistence.console;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "account")
class UserEntity {
    @Id
    private String name;

    @Enumerated(EnumType.STRING)
    private StoredUser.Source source;

    @Column(name = "user_role")
    private String role;

    private @Nullable String psap;
    private String secret;
    private String stamp;
    private boolean disabled;

    protected UserEntity() {}

    UserEntity(StoredUser user) {
        name = user.name();
        source = user.source();
        role = user.role();
        psap = user.psap();
        secret = user.secret();
        stamp = user.stamp();
        disabled = user.disabled();
    }

    StoredUser value() {
        return new StoredUser(name, source, role, psap, secret, stamp, disabled);
    }
}
