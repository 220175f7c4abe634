package org.beacon112.protocol.sdp;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;

/** One {@code type=value} line of a session description. */
public record Line(char type, String value) {
    public Line {
        if (value.indexOf('\r') >= 0 || value.indexOf('\n') >= 0) {
            throw new IllegalArgumentException("An SDP value cannot hold a line break");
        }
    }

    public static Line attribute(String name) {
        return new Line('a', name);
    }

    public static Line attribute(String name, String value) {
        return new Line('a', name + ":" + value);
    }

    public static Line connection(InetAddress address) {
        return new Line('c', (address instanceof Inet6Address ? "IN IP6 " : "IN IP4 ") + Addresses.text(address));
    }

    public boolean isAttribute(String name) {
        return type == 'a'
                && value.regionMatches(true, 0, name, 0, name.length())
                && (value.length() == name.length() || value.charAt(name.length()) == ':');
    }

    static List<String> values(List<Line> lines, String name) {
        return lines.stream()
                .filter(line -> line.isAttribute(name))
                .map(line -> line.value
                        .substring(Math.min(name.length() + 1, line.value.length()))
                        .strip())
                .toList();
    }

    static List<Line> without(List<Line> lines, String... names) {
        return lines.stream()
                .filter(line -> Stream.of(names).noneMatch(line::isAttribute))
                .toList();
    }

    @Override
    public String toString() {
        return type + "=" + value;
    }
}
