package org.beacon112.ejb.stir;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.protocol.stir.ServiceException;
import org.beacon112.protocol.stir.StirApi;
import org.beacon112.protocol.stir.Verdict;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;

/** Another party's signing and verification service (TS 103 479, 6.2.3). It knows only telephone numbers. */
final class OutsideService {
    private static final int MAX_REQUESTS = 256;

    private interface Reader<T> {
        Optional<T> read(byte[] body) throws ServiceException;
    }

    private final HttpClient http;
    private final URI root;
    private final StirApi form;
    private final Semaphore room = new Semaphore(MAX_REQUESTS);

    OutsideService(Settings settings, HttpClient http) {
        this.http = http;
        root = URI.create(settings.get(TlsKeys.STIR_SERVICE).replaceFirst("(?:/stir/v1)?/*$", ""));
        form = StirApi.valueOf(settings.get(TlsKeys.STIR_SERVICE_FORM).toUpperCase(Locale.ROOT));
    }

    CompletableFuture<String> sign(Party orig, Party dest, long iat, Passport.Shaken shaken) {
        return post("signing", form.signingRequest(orig, List.of(dest), iat, shaken), StirApi::readSigningResponse);
    }

    CompletableFuture<Verdict> verify(String identity, Party from, Party to, Instant time) {
        return post(
                "verification", form.verificationRequest(identity, from, to, time), StirApi::readVerificationResponse);
    }

    /** It may outlast the call's deadline: a first handshake that is given time leaves a connection for the next. */
    private <T> CompletableFuture<T> post(String resource, byte[] body, Reader<T> reader) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(root + "/stir/v1/" + resource))
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        Exchanges.basic(root).ifPresent(credentials -> request.header("Authorization", credentials));
        if (!room.tryAcquire()) {
            return CompletableFuture.failedFuture(new Fault("has " + MAX_REQUESTS + " requests unanswered"));
        }
        return Exchanges.send(http, request.build(), StirApi.MAX_BYTES, Deadline.in(Stir.PATIENCE))
                .whenComplete((response, failure) -> room.release())
                .thenApply(response -> read(response, reader));
    }

    private static <T> T read(HttpResponse<byte[]> response, Reader<T> reader) {
        if (response.statusCode() != 200) {
            throw new Fault("answers " + response.statusCode());
        }
        try {
            return reader.read(response.body()).orElseThrow(() -> new Fault("answers without a result"));
        } catch (ServiceException e) {
            throw new Fault("answers with no JSON object of up to 32 kB");
        }
    }

    /** Its message is fit for the log. */
    static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Fault(String what) {
            super("The service of stir.service " + what + ".", null, false, false);
        }
    }
}
