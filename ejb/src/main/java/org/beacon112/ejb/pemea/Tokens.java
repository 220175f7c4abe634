package org.beacon112.ejb.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.beacon112.ejb.node.Digests;
import org.beacon112.protocol.pemea.Invitation;
import org.beacon112.protocol.pemea.Participant;

/** Bearer tokens (TS 103 756, 5.2). Each is signed for one participant and one room, so none has to be stored. */
record Tokens(UnaryOperator<String> signature, Duration lifetime, InstantSource clock) {
    Invitation issue(Pass pass, String uri) {
        long expiry = clock.instant().plus(lifetime).getEpochSecond() + 1;
        String claims = pass.party() + " " + pass.role() + " " + expiry;
        String token = claims + " " + signature.apply(pass.room() + " " + claims);
        return new Invitation(uri, Base64.getEncoder().encodeToString(token.getBytes(UTF_8)), expiry);
    }

    /** Empty for a token that is not ours, is for another room, or has expired. */
    Optional<Pass> check(UUID room, String token) {
        String[] words;
        try {
            words = new String(Base64.getDecoder().decode(token), UTF_8).split(" ", -1);
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
        boolean valid = words.length == 4
                && Digests.same(
                        words[3], signature.apply(String.join(" ", room.toString(), words[0], words[1], words[2])))
                && clock.instant().getEpochSecond() < Long.parseLong(words[2]);
        return valid ? Optional.of(new Pass(room, words[0], Participant.Role.valueOf(words[1]))) : Optional.empty();
    }
}
