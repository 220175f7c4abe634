package org.beacon112.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.beacon112.fuzz.Contract.require;
import static org.beacon112.fuzz.Contract.unlessRefused;

import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.ChatTransfer;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.pemea.EmergencyContext;
import org.beacon112.protocol.pemea.RoomJson;
import org.beacon112.protocol.stir.IdentityException;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.ServiceException;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.StirApi;

/** JSON is refused with its reader's own exception. */
final class JsonTargets {
    private static final Signalling CALL =
            new Signalling(List.of(new Party(true, "41790000000")), List.of(new Party(true, "112")), Instant.EPOCH);

    private JsonTargets() {}

    /** Whatever object a PEMEA node sends is an emergency. */
    static boolean lmpeAndPemea(byte[] input) throws Exception {
        String text = new String(input, UTF_8);
        RoomJson.salvage(text);
        Optional<JsonFields> json = unlessRefused(BadJsonException.class, () -> JsonFields.parse(text));
        if (json.isEmpty()) {
            return false;
        }
        require(EmergencyContext.read(json.get().object()).service().isEmergency(), "a context is an emergency");
        for (Callable<?> reader : List.<Callable<?>>of(
                () -> RoomJson.read(text),
                () -> DeliveryStatus.write(DeliveryStatus.read(Part.ofText(text))),
                () -> ChatTransfer.Negotiation.read(text).write(),
                () -> ChatTransfer.Execution.read(text).write(),
                () -> ChatTransfer.Result.read(text).write())) {
            unlessRefused(BadJsonException.class, reader);
        }
        return true;
    }

    /** As a body of the API, and as an Identity header. Three lines are a PASSporT's header and claims, and the rest. */
    static boolean stir(byte[] input) throws Exception {
        unlessRefused(ServiceException.class, () -> StirApi.readSigningResponse(input));
        unlessRefused(ServiceException.class, () -> StirApi.readVerificationResponse(input));
        boolean signing = unlessRefused(ServiceException.class, () -> StirApi.readSigningRequest(input))
                .isPresent();
        boolean verifying = unlessRefused(ServiceException.class, () -> StirApi.readVerificationRequest(input))
                .isPresent();
        String[] lines = new String(input, UTF_8).split("\n", 3);
        String identity = lines.length < 3 ? lines[0] : base64(lines[0]) + "." + base64(lines[1]) + "." + lines[2];
        IdentityHeader.extension(identity);
        Optional<IdentityHeader> header =
                unlessRefused(IdentityException.class, () -> IdentityHeader.parse(identity, CALL));
        header.ifPresent(read -> require(!read.isSignedBy(Stranger.KEY), "no input is signed by a new key"));
        return signing || verifying || header.isPresent();
    }

    private static String base64(String json) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(json.getBytes(UTF_8));
    }

    private static final class Stranger {
        static final PublicKey KEY = key();

        private static PublicKey key() {
            try {
                KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
                generator.initialize(256);
                return generator.generateKeyPair().getPublic();
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
