package org.beacon112.protocol.service;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A service URN (RFC 5031), or one of an emergency network's own such as {@code urn:emergency:service:responder.police}.
 * The constructor takes any letter case but no other fault; {@link #parse} is for what callers send.
 */
public record ServiceUrn(String value) {
    private static final int MAX_LENGTH = 200;
    private static final String LABEL = "[a-z0-9](?:[a-z0-9-]*[a-z0-9])?";
    private static final Pattern EXACT =
            Pattern.compile("urn:(?:" + LABEL + ":)?service:" + LABEL + "(?:\\." + LABEL + ")*");
    private static final Pattern NEAR_MISS = Pattern.compile(
            "<?(?:urn[:.]+(?:services?[:.]+)?|services?:)((?:test[.:])?sos(?![a-z0-9-])(?:[.:]" + LABEL + ")*)");
    private static final String TEST = "test";
    private static final String SOS_VALUE = "urn:service:sos";

    public static final ServiceUrn SOS = new ServiceUrn(SOS_VALUE);

    public ServiceUrn {
        value = value.toLowerCase(Locale.ROOT);
        if (!isExact(value)) {
            throw new IllegalArgumentException("not a service URN such as urn:service:sos.police");
        }
    }

    /**
     * Reads a service URN. Whatever is recognisably meant as an emergency gives one: {@code urn:services:sos},
     * {@code urn:sos}, escaped colons, angle brackets, parameters, or a damaged sub-service.
     */
    public static Optional<ServiceUrn> parse(String text) {
        String urn = text.strip().toLowerCase(Locale.ROOT).replace("%3a", ":");
        if (isExact(urn)) {
            return Optional.of(new ServiceUrn(urn));
        }
        Matcher nearMiss = NEAR_MISS.matcher(urn).region(0, Math.min(urn.length(), MAX_LENGTH / 2));
        return nearMiss.lookingAt()
                ? Optional.of(new ServiceUrn("urn:service:" + nearMiss.group(1).replace(':', '.')))
                : Optional.empty();
    }

    private static boolean isExact(String urn) {
        return urn.equals(SOS_VALUE)
                || (urn.length() <= MAX_LENGTH && EXACT.matcher(urn).matches());
    }

    /** Whether this is {@code urn:service:sos}, a sub-service of it, or a test of either. */
    public boolean isEmergency() {
        String real = withoutTest().value;
        return real.equals(SOS.value) || real.startsWith(SOS.value + ".");
    }

    /** Whether this is a test call: {@code sos.test}, {@code sos.fire.test}, or RFC 6881's {@code test.sos}. */
    public boolean isTest() {
        return value.contains(TEST) && labels().size() > 1 && labels().contains(TEST);
    }

    /** The service that is being tested, or this one if it is no test. */
    public ServiceUrn withoutTest() {
        if (!isTest()) {
            return this;
        }
        List<String> real =
                labels().stream().filter(label -> !label.equals(TEST)).toList();
        return real.isEmpty() ? this : withLabels(real);
    }

    /** This service without its last label; empty for a top-level service. */
    public Optional<ServiceUrn> parent() {
        int dot = value.lastIndexOf('.');
        return dot < 0 ? Optional.empty() : Optional.of(new ServiceUrn(value.substring(0, dot)));
    }

    @Override
    public String toString() {
        return value;
    }

    private List<String> labels() {
        return List.of(value.substring(value.lastIndexOf(':') + 1).split("\\.", -1));
    }

    private ServiceUrn withLabels(List<String> labels) {
        return new ServiceUrn(value.substring(0, value.lastIndexOf(':') + 1) + String.join(".", labels));
    }
}
