package org.beacon112.ejb.lis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.lis.TestLis.circle;
import static org.beacon112.ejb.lis.TestLis.latitudes;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.beacon112.persistence.lis.StoredLocation;
import org.beacon112.protocol.aml.AmlException;
import org.beacon112.protocol.held.Identity;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LocatorTest {
    private static final String CALLER = "tel:+41790000001";

    private final TestLis lis = new TestLis();

    @AfterEach
    void close() {
        lis.close();
    }

    private boolean aml(double lat, String time) throws AmlException {
        String sms = "A\"ML=1;lt=" + lat + ";lg=7.4;rd=9;top=20260101" + time + ";lc=68;pm=G;ei=490154203237518";
        return lis.aml
                .sms(Identity.ofKey("+41790000001"), sms.getBytes(UTF_8), "provider")
                .join()
                .stored();
    }

    @Test
    void sourcesStandSideBySideWithTheBestOfThisCallFirst() throws AmlException {
        aml(46.1, "120000");
        lis.advance(Duration.ofSeconds(5));
        lis.push(CALLER, "WireLess", circle(46.2, 2000));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.1, 46.2);

        lis.advance(Duration.ofHours(2));
        lis.push(CALLER, "WireLess", circle(47.3, 2000));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(47.3, 46.1);
        assertThat(latitudes(lis.locate("urn:gsma:imei:49015420-323751-0"))).containsExactly(46.1);
    }

    @Test
    void neitherALateFixNorNoFixReplacesTheNewest() throws AmlException {
        aml(46.2, "115930");
        aml(46.1, "115900");
        assertThat(lis.aml
                        .form(
                                "device_number=0790000001&location_latitude=0&location_longitude=0".getBytes(UTF_8),
                                "provider")
                        .join()
                        .stored())
                .isFalse();
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.2);

        aml(46.3, "123000");
        aml(46.4, "120010");
        assertThat(latitudes(lis.locate(CALLER)))
                .as("a fix from the future blocks none")
                .containsExactly(46.4);
    }

    @Test
    void aFormWithoutTheRightHmacIsNotStored() {
        try (TestLis keyed = new TestLis("lis.aml-hmac-key=secret")) {
            byte[] form = "device_number=0790000001&location_latitude=46&location_longitude=7&hmac=00".getBytes(UTF_8);

            assertThat(keyed.aml.form(form, "provider").join().detail()).contains("hmac");
            assertThat(keyed.store.rows).isEmpty();
        }
    }

    @Test
    void aUriFollowsUpdatesSurvivesARestartAndExpires() {
        String uri = lis.push(CALLER, "WireLess", circle(46.1, 2000));
        lis.push("sip:0790000001@a.example", "WireLess", circle(46.2, 2000));

        try (TestLis restarted = new TestLis(lis.store)) {
            assertThat(restarted.locator.expiry(uri)).contains(Instant.parse("2026-01-01T16:00:00Z"));
            restarted.advance(Duration.ofHours(4).minusSeconds(1));
            assertThat(latitudes(restarted.dereference(uri))).containsExactly(46.2);
            restarted.advance(Duration.ofSeconds(1));
            assertThat(restarted.dereference(uri).locations()).isEmpty();
        }
    }

    @Test
    void aUriTellsNothingAndCannotBeAltered() {
        String uri = lis.push(CALLER, "AML", circle(46.1, 5));

        assertThat(uri).doesNotContain("790000001").isNotEqualTo(lis.push(CALLER, "AML", circle(46.1, 5)));
        for (int i = uri.lastIndexOf('/') + 1; i < uri.length(); i++) {
            String altered = uri.substring(0, i) + (uri.charAt(i) == 'A' ? 'B' : 'A') + uri.substring(i + 1);
            assertThat(lis.dereference(altered).locations()).isEmpty();
        }
        try (TestLis other = new TestLis(lis.store, "domain=other.example")) {
            assertThat(other.dereference(uri).locations()).isEmpty();
        }
    }

    @Test
    void locationsAreErasedAfterTheRetention() {
        lis.push(CALLER, "WireLine", circle(46.1, 5));
        lis.advance(Duration.ofHours(23));
        lis.push(CALLER, "AML", circle(46.2, 5));
        lis.advance(Duration.ofHours(1));

        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.2);
        lis.locations.eraseOld();
        assertThat(lis.store.rows.values()).extracting(StoredLocation::source).containsExactly("AML");
    }

    @Test
    void aMissAndAFreshPushNeedNoDatabase() {
        lis.push(CALLER, "AML", circle(46.1, 5));
        lis.store.working = new CompletableFuture<>();
        lis.store.reads.set(0);

        assertThat(lis.locator.byIdentity(
                        List.of("sip:anonymous@anonymous.invalid", "tel:+41790000002"), "esrp", TestLis.LONG))
                .isCompletedWithValueMatching(
                        located -> located.locations().isEmpty() && located.document().length == 0);
        assertThat(lis.locator.byIdentity(List.of("sip:a@app.example", CALLER), "esrp", TestLis.LONG))
                .isCompletedWithValueMatching(located -> located.locations().size() == 1 && !located.outside());
        assertThat(lis.store.reads).hasValue(0);
        assertThat(lis.audited).containsExactly("esrp identity located");
    }

    @Test
    void aWatchHearsOfUpdatesUntilItIsClosedOrItsUriExpires() throws InterruptedException {
        String uri = lis.push(CALLER, "WireLess", circle(46.1, 2000));
        BlockingQueue<List<Double>> byNumber = new LinkedBlockingQueue<>();
        BlockingQueue<List<Double>> byUri = new LinkedBlockingQueue<>();
        BlockingQueue<List<Double>> closed = new LinkedBlockingQueue<>();
        lis.locator.watch(List.of("079 000 00 01", CALLER), "psap", located -> byNumber.add(latitudes(located)));
        lis.locator.watch(List.of(uri), "psap", located -> byUri.add(latitudes(located)));
        lis.locator
                .watch(List.of(CALLER), "psap", located -> closed.add(latitudes(located)))
                .close();

        lis.push(CALLER, "AML", circle(46.2, 5));
        assertThat(byUri.poll(20, TimeUnit.SECONDS)).containsExactly(46.2, 46.1);
        assertThat(byNumber.poll(20, TimeUnit.SECONDS)).containsExactly(46.2, 46.1);
        lis.advance(Duration.ofHours(5));
        for (double lat : List.of(46.3, 46.4)) {
            lis.push(CALLER, "AML", circle(lat, 5));
            assertThat(byNumber.poll(20, TimeUnit.SECONDS)).containsExactly(lat, 46.1);
        }
        assertThat(byUri).isEmpty();
        assertThat(closed).isEmpty();
        assertThat(lis.audited).hasSize(4).containsOnly("psap watch located");
    }
}
