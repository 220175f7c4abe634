package org.beacon112.it.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;

/** Certificates and TLS by a tool that shares no code with the product. Files are {@code NAME.pem} and {@code NAME.key}. */
public record Openssl(Path directory) {
    private static final String NEW = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 ";

    public void authority(String name) throws IOException {
        succeed(NEW + "-subj /CN=%s-%s -keyout %1$s.key -out %1$s.pem".formatted(name, Sip.token()));
    }

    /** For a host name, and for 127.0.0.1. */
    public void issue(String name, String authority) throws IOException {
        succeed(NEW
                + ("-subj /CN=%s -keyout %1$s.key -out %1$s.pem -CA %s.pem -CAkey %2$s.key"
                                + " -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:%1$s,IP:127.0.0.1")
                        .formatted(name, authority));
    }

    public String succeed(String arguments) throws IOException {
        Command.Result result = run(arguments);
        assertThat(result.status()).as(result.output()).isZero();
        return result.output();
    }

    /** @param arguments separated by blanks */
    public Command.Result run(String arguments) throws IOException {
        Process process = new ProcessBuilder(("timeout 60 openssl " + arguments).split(" "))
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        return new Command.Result(process.onExit().join().exitValue(), output);
    }
}
