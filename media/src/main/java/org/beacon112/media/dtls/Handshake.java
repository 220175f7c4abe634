package org.beacon112.media.dtls;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.stream.IntStream;
import org.beacon112.media.rtp.RtpSender;
import org.beacon112.media.srtp.MasterKey;
import org.beacon112.media.srtp.Suite;
import org.beacon112.media.transport.UdpPort;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.tls.AlertDescription;
import org.bouncycastle.tls.Certificate;
import org.bouncycastle.tls.CertificateRequest;
import org.bouncycastle.tls.CipherSuite;
import org.bouncycastle.tls.ClientCertificateType;
import org.bouncycastle.tls.DTLSClientProtocol;
import org.bouncycastle.tls.DTLSServerProtocol;
import org.bouncycastle.tls.DatagramTransport;
import org.bouncycastle.tls.DefaultTlsClient;
import org.bouncycastle.tls.DefaultTlsServer;
import org.bouncycastle.tls.ExporterLabel;
import org.bouncycastle.tls.HashAlgorithm;
import org.bouncycastle.tls.ProtocolVersion;
import org.bouncycastle.tls.SRTPProtectionProfile;
import org.bouncycastle.tls.SecurityParameters;
import org.bouncycastle.tls.SignatureAlgorithm;
import org.bouncycastle.tls.SignatureAndHashAlgorithm;
import org.bouncycastle.tls.TlsAuthentication;
import org.bouncycastle.tls.TlsContext;
import org.bouncycastle.tls.TlsCredentialedSigner;
import org.bouncycastle.tls.TlsCredentials;
import org.bouncycastle.tls.TlsFatalAlert;
import org.bouncycastle.tls.TlsSRTPUtils;
import org.bouncycastle.tls.TlsServerCertificate;
import org.bouncycastle.tls.TlsUtils;
import org.bouncycastle.tls.UseSRTPData;
import org.bouncycastle.tls.crypto.TlsCertificate;
import org.bouncycastle.tls.crypto.TlsCryptoParameters;
import org.bouncycastle.tls.crypto.impl.bc.BcDefaultTlsCredentialedSigner;
import org.bouncycastle.tls.crypto.impl.bc.BcTlsCrypto;
import org.jspecify.annotations.Nullable;

/** One DTLS 1.2 handshake that yields SRTP's keys (RFC 5764). It blocks its thread. */
final class Handshake {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int RESEND_MILLIS = 250;
    private static final int[] PROFILES = {
        SRTPProtectionProfile.SRTP_AES128_CM_HMAC_SHA1_80, SRTPProtectionProfile.SRTP_AES128_CM_HMAC_SHA1_32
    };

    private final BcTlsCrypto crypto = new BcTlsCrypto();
    private final DtlsTerms terms;
    private int profile;
    private DtlsAssociation.@Nullable Keys keys;

    private Handshake(DtlsTerms terms) {
        this.terms = terms;
    }

    static DtlsAssociation.Keys run(DtlsTerms terms, Flights flights) throws IOException {
        Handshake handshake = new Handshake(terms);
        if (terms.client()) {
            new DTLSClientProtocol().connect(handshake.new Client(), new Wire(flights));
        } else {
            new DTLSServerProtocol().accept(handshake.new Server(), new Wire(flights));
        }
        return requireNonNull(handshake.keys);
    }

    private void choose(@Nullable UseSRTPData offered) throws IOException {
        profile = IntStream.of(PROFILES)
                .filter(ours -> offered != null
                        && IntStream.of(offered.getProtectionProfiles()).anyMatch(theirs -> theirs == ours))
                .findFirst()
                .orElseThrow(() -> new TlsFatalAlert(AlertDescription.handshake_failure, "no SRTP profile in common"));
    }

    private void check(@Nullable Certificate chain) throws IOException {
        byte[] certificate = chain == null || chain.isEmpty()
                ? new byte[0]
                : chain.getCertificateAt(0).getEncoded();
        if (certificate.length == 0 || terms.fingerprints().stream().noneMatch(known -> known.matches(certificate))) {
            throw new TlsFatalAlert(AlertDescription.bad_certificate, "not the certificate that the SDP names");
        }
    }

    private TlsCredentialedSigner credentials(TlsContext context) throws IOException {
        return new BcDefaultTlsCredentialedSigner(
                new TlsCryptoParameters(context),
                crypto,
                PrivateKeyFactory.createKey(DtlsIdentity.OURS.privateKey()),
                new Certificate(new TlsCertificate[] {crypto.createCertificate(DtlsIdentity.OURS.certificate())}),
                SignatureAndHashAlgorithm.getInstance(HashAlgorithm.sha256, SignatureAlgorithm.ecdsa));
    }

    /** RFC 5764, 4.2. The library's own exporter refuses peers without the extended master secret. */
    private void export(TlsContext context) {
        Suite suite = profile == PROFILES[0] ? Suite.AES_CM_128_HMAC_SHA1_80 : Suite.AES_CM_128_HMAC_SHA1_32;
        SecurityParameters agreed = context.getSecurityParametersConnection();
        byte[] seed = org.bouncycastle.util.Arrays.concatenate(agreed.getClientRandom(), agreed.getServerRandom());
        int length = 2 * (suite.keyLength() + Suite.SALT);
        byte[] material = TlsUtils.PRF(agreed, agreed.getMasterSecret(), ExporterLabel.dtls_srtp, seed, length)
                .extract();
        int ours = terms.client() ? 0 : 1;
        keys = new DtlsAssociation.Keys(key(suite, material, ours), key(suite, material, 1 - ours));
    }

    private static MasterKey key(Suite suite, byte[] material, int side) {
        int length = suite.keyLength();
        return MasterKey.of(
                suite,
                ByteBuffer.allocate(length + Suite.SALT)
                        .put(material, side * length, length)
                        .put(material, 2 * length + side * Suite.SALT, Suite.SALT)
                        .array());
    }

    private final class Client extends DefaultTlsClient {
        Client() {
            super(crypto);
        }

        @Override
        protected ProtocolVersion[] getSupportedVersions() {
            return ProtocolVersion.DTLSv12.only();
        }

        @Override
        public int getHandshakeTimeoutMillis() {
            return TIMEOUT_MILLIS;
        }

        @Override
        public int getHandshakeResendTimeMillis() {
            return RESEND_MILLIS;
        }

        @Override
        public Hashtable<?, ?> getClientExtensions() throws IOException {
            Hashtable<?, ?> extensions = super.getClientExtensions();
            TlsSRTPUtils.addUseSRTPExtension(extensions, new UseSRTPData(PROFILES, new byte[0]));
            return extensions;
        }

        @Override
        public void processServerExtensions(Hashtable extensions) throws IOException {
            super.processServerExtensions(extensions);
            choose(TlsSRTPUtils.getUseSRTPExtension(extensions));
        }

        @Override
        public TlsAuthentication getAuthentication() {
            return new TlsAuthentication() {
                @Override
                public void notifyServerCertificate(TlsServerCertificate server) throws IOException {
                    check(server.getCertificate());
                }

                @Override
                public TlsCredentials getClientCredentials(CertificateRequest request) throws IOException {
                    return credentials(context);
                }
            };
        }

        @Override
        public void notifyHandshakeComplete() throws IOException {
            super.notifyHandshakeComplete();
            export(context);
        }
    }

    private final class Server extends DefaultTlsServer {
        Server() {
            super(crypto);
        }

        @Override
        protected ProtocolVersion[] getSupportedVersions() {
            return ProtocolVersion.DTLSv12.only();
        }

        @Override
        protected int[] getSupportedCipherSuites() {
            return new int[] {
                CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256,
                CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384,
                CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA
            };
        }

        @Override
        public int getHandshakeTimeoutMillis() {
            return TIMEOUT_MILLIS;
        }

        @Override
        public int getHandshakeResendTimeMillis() {
            return RESEND_MILLIS;
        }

        @Override
        public void processClientExtensions(Hashtable extensions) throws IOException {
            super.processClientExtensions(extensions);
            choose(TlsSRTPUtils.getUseSRTPExtension(extensions));
        }

        @Override
        public Hashtable<?, ?> getServerExtensions() throws IOException {
            Hashtable<?, ?> extensions = super.getServerExtensions();
            TlsSRTPUtils.addUseSRTPExtension(extensions, new UseSRTPData(new int[] {profile}, new byte[0]));
            return extensions;
        }

        @Override
        protected TlsCredentialedSigner getECDSASignerCredentials() throws IOException {
            return credentials(context);
        }

        @Override
        public CertificateRequest getCertificateRequest() {
            short[] types = {ClientCertificateType.ecdsa_sign, ClientCertificateType.rsa_sign};
            return new CertificateRequest(types, TlsUtils.getDefaultSupportedSignatureAlgorithms(context), null);
        }

        @Override
        public void notifyClientCertificate(Certificate chain) throws IOException {
            check(chain);
        }

        @Override
        public void notifyHandshakeComplete() throws IOException {
            super.notifyHandshakeComplete();
            export(context);
        }
    }

    private record Wire(Flights flights) implements DatagramTransport {
        @Override
        public int getReceiveLimit() {
            return UdpPort.MAX_DATAGRAM;
        }

        @Override
        public int getSendLimit() {
            return RtpSender.MAX_PAYLOAD;
        }

        @Override
        public int receive(byte[] buffer, int offset, int length, int waitMillis) throws IOException {
            byte[] datagram = flights.take(waitMillis);
            if (datagram == null) {
                return -1;
            }
            int taken = Math.min(length, datagram.length);
            System.arraycopy(datagram, 0, buffer, offset, taken);
            return taken;
        }

        @Override
        public void send(byte[] buffer, int offset, int length) {
            flights.send(Arrays.copyOfRange(buffer, offset, offset + length));
        }

        @Override
        public void close() {
            flights.close();
        }
    }
}
