package org.beacon112.benchmarks.media;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets calls up at rtpengine, by its bencoded control protocol. */
final class Rtpengine {
    private static final Pattern SDP = Pattern.compile("3:sdp(\\d+):");

    private final DatagramSocket control = new DatagramSocket(0, InetAddress.getLoopbackAddress());

    Rtpengine(int port) throws IOException {
        control.connect(InetAddress.getLoopbackAddress(), port);
        control.setSoTimeout(5000);
    }

    void connect(String id, Endpoint caller, Endpoint callee) throws IOException {
        callee.sendTo(ask("command", "offer", "call-id", id, "from-tag", "1", "ICE", "remove", "sdp", caller.sdp()));
        caller.sendTo(ask(
                "command",
                "answer",
                "call-id",
                id,
                "from-tag",
                "1",
                "to-tag",
                "2",
                "ICE",
                "remove",
                "sdp",
                callee.sdp()));
    }

    private String ask(String... keysAndValues) throws IOException {
        byte[] request = Stream.of(keysAndValues)
                .map(text -> text.length() + ":" + text)
                .collect(Collectors.joining("", UUID.randomUUID() + " d", "e"))
                .getBytes(US_ASCII);
        control.send(new DatagramPacket(request, request.length));
        DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
        control.receive(packet);
        String answer = new String(packet.getData(), 0, packet.getLength(), US_ASCII);
        Matcher sdp = SDP.matcher(answer);
        if (!sdp.find()) {
            throw new IllegalStateException("rtpengine answered: " + answer);
        }
        return answer.substring(sdp.end(), sdp.end() + Integer.parseInt(sdp.group(1)));
    }
}
