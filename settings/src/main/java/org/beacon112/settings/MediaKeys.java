package org.beacon112.settings;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings of media ports and the relay. */
public final class MediaKeys {
    static final Declarations KEYS = new Declarations();

    private static final Pattern RANGE = Pattern.compile("(\\d{4,5}) *[-–] *(\\d{4,5})");
    private static final Type<Optional<InetAddress>> SHOWN = new Type<>(
            "empty, or an IP address that peers can send to",
            text -> text.isEmpty() ? Optional.empty() : Optional.of(unicast(text)));

    /** Ports from the first to the last. */
    public record Range(int first, int last) {}

    public static final Key<Range> PORTS = KEYS.key(
            "media.ports",
            new Type<>("a range of at least 8 ports within 1024-65535, such as 50000-59999", MediaKeys::range),
            "50000-59999",
            "The UDP ports of calls. The offset does not move them; ports that another process holds are skipped.");
    public static final Key<Optional<InetAddress>> BORDER_ADDRESS = KEYS.key(
            "media.border-address",
            SHOWN,
            "",
            "Where callers are told to send media, as behind a 1:1 NAT. Empty: border.address.");
    public static final Key<Optional<InetAddress>> INNER_ADDRESS = KEYS.key(
            "media.inner-address", SHOWN, "", "The same for PSAPs and other inner peers. Empty: inner.address.");
    public static final Key<Optional<InetAddress>> DESK_ADDRESS =
            KEYS.key("media.desk-address", SHOWN, "", "The same for call takers' browsers. Empty: http.address.");
    public static final Key<Boolean> RELAY = KEYS.key(
            "media.relay",
            Type.FLAG,
            "true",
            "Whether the BCF relays the media of calls to and from other nodes. If not, their SDP passes unchanged.");
    public static final Key<Duration> RELAY_IDLE = KEYS.key(
            "media.relay-idle",
            Type.duration("1s", "12h"),
            "1h",
            "A relayed call's ports are freed when neither party has sent a packet for so long.");

    private MediaKeys() {}

    private static Range range(String text) {
        Matcher ends = Type.groups(RANGE, text);
        Range range = new Range(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
        Type.require(range.first() >= 1024 && range.last() <= 65_535 && range.last() - range.first() >= 7);
        return range;
    }

    private static InetAddress unicast(String text) {
        InetAddress address = Network.address(text);
        Type.require(!address.isAnyLocalAddress() && !address.isMulticastAddress());
        return address;
    }
}
