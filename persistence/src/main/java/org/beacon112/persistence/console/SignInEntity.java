package org.beacon112.persistence.console;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "sign_in")
class SignInEntity {
    @Id
    private String digest;

    @Column(name = "expires_at")
    private Instant expiresAt;

    protected SignInEntity() {}

    SignInEntity(SignIn signIn) {
        digest = signIn.digest();
        expiresAt = signIn.expiresAt();
    }

    SignIn value() {
        return new SignIn(digest, expiresAt);
    }
}
